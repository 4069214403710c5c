#!/usr/bin/env bash
# Installs what the tests and the fuzzers need, and plants bugs. See docs/planted-bugs.md.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

need_fuzzing_tools
need_lists "$root"/tests/*/packages.txt
need_source_sans
need_web_fonts

PYTHONPATH=$root/harnesses exec python3 -B -m plant "$@"
