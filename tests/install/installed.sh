#!/usr/bin/env bash
# An installed tree works after a move: the program, find_package, and the build of emitted code.
# shellcheck source=tests/install/common.sh
source "$(dirname "$0")/common.sh"

cmake --install "$build_dir" --prefix "$work/first" >/dev/null
prefix="$work/moved tree"
mv first "$prefix"
check_tree "$prefix"

cmake -S "$prefix/share/reggeon/examples/cpp" -B example -DCMAKE_PREFIX_PATH="$prefix"
cmake --build example
check_example example/odderon

PATH=$prefix/bin:$PATH
reggeon emit --max-rungs 2 --out emitted
cmake -S emitted -B emitted/build
grep -qF "REGGEON_INCLUDE_DIR:PATH=$prefix/" emitted/build/CMakeCache.txt ||
  fail "emitted code does not use the headers beside the program"
cmake --build emitted/build
check_solve reggeon --library emitted/build/libkernel.so
