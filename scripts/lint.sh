#!/usr/bin/env bash
# Checks formatting and runs the linters, on the given files and folders or on everything.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"
cd "$root"

need_lists scripts/build-packages.txt tests/packages.txt tests/*/packages.txt
need_packages clang clang-format clang-tidy shellcheck flake8 mypy

paths=("${@:-.}")
files() {
    find "${paths[@]}" \( -name build -o -name fuzz-out -o -name .git -o -name corpus \) -prune \
        -o -type f \( "$@" \) -print | sort
}

say "clang-format"
files -name '*.[ch]' -o -name '*.cpp' | xargs -r clang-format --dry-run --Werror
say "shellcheck"
files -name '*.sh' -o -name '*.bash' -o -name run | xargs -r shellcheck --external-sources
say "flake8 and mypy"
files -name '*.py' | xargs -r /usr/bin/flake8
files -name '*.py' ! -name 'test_*' ! -path '*tests/support/*' |
    xargs -r /usr/bin/mypy --strict --ignore-missing-imports --cache-dir build/mypy

say "clang-tidy"
mkdir -p build/lint
cmake -S . -B build/lint -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ -DCFFGUARD_TESTS=ON \
    -DCMAKE_BUILD_TYPE=Debug -DCMAKE_EXPORT_COMPILE_COMMANDS=ON --no-warn-unused-cli >build/lint/log
files -name '*.c' -o -name '*.cpp' |
    xargs -r -P "$cores" -n 4 clang-tidy -p build/lint --quiet 2> >(grep -v ' generated\.$' >&2)
say "lint passed"
