#!/usr/bin/env bash
# Fuzzes the three readers, each for so many seconds (600). What they find is left in build-fuzz.
set -euo pipefail
cd "$(dirname "$0")/../.."

[[ -f build-fuzz/build.ninja ]] ||
    CC=clang meson setup build-fuzz -Dwindow=false -Doptimization=1 -Db_sanitize=address,undefined -Db_lundef=false \
        -Dc_args='-fsanitize=fuzzer-no-link -fno-sanitize-recover=all'
export G_DEBUG=fatal-warnings G_SLICE=always-malloc
for target in ${2:-formula scenario table}; do
    ninja -C build-fuzz "tests/fuzz-$target"
    mkdir -p "build-fuzz/corpus-$target"
    "build-fuzz/tests/fuzz-$target" -max_total_time="${1:-600}" -timeout=10 -artifact_prefix="build-fuzz/$target-" \
        "build-fuzz/corpus-$target" "tests/fuzz/corpus/$target"
done
