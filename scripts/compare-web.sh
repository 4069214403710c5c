#!/usr/bin/env bash
# Holds the web profile against Chromium, Firefox and ots-sanitize, on mutants or on given fonts.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

need_lists "$root/scripts/build-packages.txt" "$root/tests/web/packages.txt"
need_source_sans
need_web_fonts
build release -DCMAKE_BUILD_TYPE=Release
PYTHONPATH=$root/tests/support exec /usr/bin/python3 -B "$root/tests/web/compare.py" \
    --build "$root/build" --cffguard "$root/build/release/bin/cffguard" "$@"
