#!/usr/bin/env bash
# Installs the fuzzing tools and hands over to the runner. See docs/fuzzing.md.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

need_lists "$root/scripts/build-packages.txt" "$root/tests/fuzz/packages.txt"
tools=(python3 clang libclang-rt-dev lld llvm)
for word in "$@"; do
    [[ $word != afl && $word != --*=afl ]] || tools+=(afl++)
done
need_packages "${tools[@]}"

PYTHONPATH=$root/harnesses exec python3 -B -m runner "$@"
