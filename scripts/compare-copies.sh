#!/usr/bin/env bash
# Holds the clean copies of real fonts, or of mutants, against other readers.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

need_lists "$root/scripts/build-packages.txt" "$root"/tests/packages.txt "$root"/tests/*/packages.txt
need_source_sans
need_web_fonts
build_target=compare_programs build bench -DCMAKE_BUILD_TYPE=Release -DCFFGUARD_TESTS=ON
PYTHONPATH=$root/tests/support exec /usr/bin/python3 -B "$root/tests/sanitize/compare_copies.py" \
    --programs "$root/build/bench/bin" "$@"
