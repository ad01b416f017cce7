#!/usr/bin/env bash
# The program solves without GiNaC and LLVM. To compile little, this switches the generator off in
# the build folder itself, and on again afterwards; so it cannot run beside other tests.
# shellcheck source=tests/install/common.sh
source "$(dirname "$0")/common.sh"

build_with_generator() {
  cmake -S "$source_dir" -B "$build_dir" -DREGGEON_GENERATOR="$1"
  cmake --build "$build_dir" --target reggeon_program --parallel "$(nproc)"
}
trap 'rm -rf "$work"; cd /; build_with_generator ON' EXIT
build_with_generator OFF

program=$build_dir/bin/reggeon
check_no_generator "$program"
check_solve "$program"
status=0
"$program" audit LM 2>refusal.txt || status=$?
if ((status != 2)) || ! grep -q "needs the generator" refusal.txt; then
  fail "audit is not refused"
fi
