#!/usr/bin/env bash
# Where packages are missing and there is no apt, the README's commands say what to install and how.
# shellcheck source=tests/install/common.sh
source "$(dirname "$0")/common.sh"

expect() {
  local text
  for text; do
    # CMake wraps its messages.
    tr -s ' \n' ' ' <said.txt | grep -F -e "$text" >/dev/null || fail "no '$text' in: $(<said.txt)"
  done
}

mkdir bare
for tool in bash cat dirname sort xargs; do
  ln -s "$(command -v $tool)" bare
done
ln -s "$(type -P echo)" bare
for command in quickstart test; do
  ! env -i PATH="$work/bare" "$source_dir/scripts/$command" 2>said.txt || fail "$command passes"
  expect "there is no apt here" libhwy-dev "conda env create" scripts/build-ginac
done

configure=(cmake -S "$source_dir" -B build -DREGGEON_MPI=OFF -DREGGEON_PYTHON=OFF -DREGGEON_TESTS=OFF
  -DCMAKE_DISABLE_FIND_PACKAGE_LLVM=ON)
! "${configure[@]}" -DCMAKE_DISABLE_FIND_PACKAGE_{hwy,TBB}=ON &>said.txt || fail "nothing is missed"
expect "for the solver: hwy, TBB" "for the generator: LLVM (or use -DREGGEON_GENERATOR=OFF)"

"${configure[@]}" -DCMAKE_DISABLE_FIND_PACKAGE_{hwy,TBB}=OFF -DREGGEON_LEAVE_OUT_MISSING=ON &>said.txt
expect "Building without the generator, for lack of LLVM"
grep -q /runtime/ build/compile_commands.json || fail "the solver is left out"
! grep -q '"file".*/generator/' build/compile_commands.json || fail "the generator is built"
