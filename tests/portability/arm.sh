#!/usr/bin/env bash
# Cross-compiles for aarch64, and runs the JIT, the built-in code and emitted code under QEMU.
# shellcheck source=tests/portability/common.sh
source "$(dirname "$0")/common.sh"

sysroot=$kept/arm64
libraries=$("$source_dir/scripts/install-packages" --list solver generator | xargs -n 1 |
  grep -e '-dev$' | paste -sd ,)
make_root "$sysroot" bookworm --variant=extract --architectures=arm64 --include="$libraries,libstdc++-12-dev"
# An absolute link would lead out of the sysroot.
find "$sysroot" -type l -lname '/*' -printf '%p\0%l\0' | while read -rd '' link && read -rd '' target; do
  ln -srfn "$sysroot$target" "$link"
done

checkout=$kept/checkout-arm
check_out "$checkout"
cross=(--toolchain "$checkout/tests/portability/aarch64.cmake" -DCMAKE_SYSROOT="$sysroot")
"$checkout/scripts/build" "${cross[@]}" -DREGGEON_WERROR=ON -DREGGEON_MPI=OFF -DREGGEON_PYTHON=OFF \
  -DREGGEON_TESTS=OFF

# The oldest 64-bit core: NEON, and nothing later.
reggeon() { qemu-aarch64 -cpu cortex-a53 -L "$sysroot" "$checkout/build/bin/reggeon" "$@"; }
reggeon --version | tee version.txt
grep -q 'vector width 2 (NEON)' version.txt || fail "NEON is not used"
check_solve reggeon --backend jit
check_solve reggeon --backend aot
reggeon emit --max-rungs 2 --out emitted
cmake -S emitted -B emitted/build "${cross[@]}" -DREGGEON_INCLUDE_DIR="$checkout/include"
cmake --build emitted/build
check_solve reggeon --library emitted/build/libkernel.so
# Emulation is some fifty times slower.
reggeon validate --rel-error 0.005 --time-limit 6000
