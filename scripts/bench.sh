#!/usr/bin/env bash
# Builds for release and runs the benchmark. Arguments name its sections.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

need_lists "$root/scripts/build-packages.txt" "$root"/tests/packages.txt "$root"/tests/*/packages.txt
need_source_sans
build_target=bench_programs build bench -DCMAKE_BUILD_TYPE=Release -DCFFGUARD_TESTS=ON
exec /usr/bin/python3 -B "$root/tests/bench/bench.py" --build "$root/build/bench" "$@"
