# shellcheck shell=bash
# What the checks of scripts/portability share. Each runs as: CHECK SOURCE KEPT_FOLDER
# shellcheck source=tests/install/common.sh
source "$(dirname "$0")/../install/common.sh"
# shellcheck disable=SC2034 # The checks use it.
kept=$build_dir
unset LIBRARY_PATH LD_LIBRARY_PATH PYTHONPATH

# Brings a folder to the last commit, and touches only the files that have changed.
check_out() {
  [[ -d $1 ]] || git init --quiet "$1"
  git -C "$1" fetch --quiet "$source_dir" HEAD
  git -C "$1" checkout --quiet --force -B main FETCH_HEAD
}

# make_root FOLDER RELEASE MMDEBSTRAP_OPTION...: a Debian system in a folder, made once.
make_root() {
  [[ ! -d $1 ]] || return 0
  rm -rf "$1.part"
  mmdebstrap --quiet "${@:3}" "$2" "$1.part" "deb http://deb.debian.org/debian $2 main"
  mv "$1.part" "$1"
}

# inside ROOT [BWRAP_OPTION...] COMMAND...: runs there, with no network but its own loopback.
inside() {
  bwrap --bind "$1" / --dev /dev --proc /proc --ro-bind /sys /sys --tmpfs /tmp --unshare-net \
    --unshare-uts --hostname localhost --die-with-parent --clearenv --setenv HOME /tmp \
    --setenv PATH /usr/bin:/bin --setenv LANG C.UTF-8 "${@:2}"
}
