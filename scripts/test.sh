#!/usr/bin/env bash
# Builds everything under ASan and UBSan and runs the tests. Arguments go to ctest.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

need_lists "$root/scripts/build-packages.txt" "$root"/tests/packages.txt "$root"/tests/*/packages.txt
need_source_sans
need_web_fonts
build test -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS_DEBUG='-O1 -g' -DCFFGUARD_TESTS=ON \
    -DCFFGUARD_SANITIZE=address,undefined -DCMAKE_EXPORT_COMPILE_COMMANDS=ON \
    -DCFFGUARD_WERROR="${CFFGUARD_WERROR:-OFF}"
exec ctest --test-dir "$root/build/test" --parallel "$cores" --output-on-failure --no-tests=error "$@"
