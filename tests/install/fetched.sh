#!/usr/bin/env bash
# A parent project builds the library through FetchContent, where GiNaC and LLVM cannot be found.
# shellcheck source=tests/install/common.sh
source "$(dirname "$0")/common.sh"

# A debug build compiles soonest.
cmake -S "$source_dir/tests/install/fetch" -B parent -DREGGEON_GENERATOR=OFF --no-warn-unused-cli \
  -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG=-O0 \
  -DCMAKE_DISABLE_FIND_PACKAGE_LLVM=ON -DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON -DREGGEON_MPI=OFF
cmake --build parent --parallel "$(nproc)"
check_example parent/odderon
check_no_generator parent/odderon
