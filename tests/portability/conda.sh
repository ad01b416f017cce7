#!/usr/bin/env bash
# The README's two commands with the newest toolchain and an old C library: environment.yml, with
# GiNaC from its source, on Debian 11 without apt. The environment's own headers are glibc 2.28's.
# shellcheck source=tests/portability/common.sh
source "$(dirname "$0")/common.sh"

prefix=$kept/env
action=create
[[ ! -d $prefix ]] || action=install
micromamba $action --quiet --yes --prefix "$prefix" --file "$source_dir/environment.yml" sysroot_linux-64=2.28
active=(env CONDA_PREFIX="$prefix" PATH="$prefix/bin:/usr/bin:/bin"
  CMAKE_BUILD_PARALLEL_LEVEL="${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}")

if [[ ! -x $prefix/bin/ginsh ]]; then
  # Debian's source packages hold the authors' archives.
  mkdir -p lists/partial
  echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]" \
    "http://deb.debian.org/debian bookworm main" >sources.list
  apt=(apt-get --quiet -o Dir::Etc::SourceList="$work/sources.list" -o Dir::Etc::SourceParts=-
    -o Dir::State::Lists="$work/lists" -o Dir::Cache="$work")
  "${apt[@]}" update
  "${apt[@]}" source --download-only cln ginac
  "${active[@]}" "$source_dir/scripts/build-ginac" "$prefix" cln_*.orig.tar.bz2 ginac_*.orig.tar.bz2
fi

make_root "$kept/debian11" bullseye --variant=essential --include=mawk,procps,texlive-latex-base,netbase
echo "127.0.0.1 localhost" >"$kept/debian11/etc/hosts"
checkout=$kept/checkout-conda
check_out "$checkout"
there() {
  inside "$kept/debian11" --ro-bind "$prefix" "$prefix" --bind "$checkout" "$checkout" \
    --chdir "$checkout" "${active[@]}" "$@"
}
[[ $(there getconf GNU_LIBC_VERSION) == "glibc 2.31" ]] || fail "this is another C library"
there scripts/test
rm -rf "$checkout/paper-results"
there scripts/quickstart
[[ -s $checkout/paper-results/index.html ]] || fail "quickstart wrote no page"
there build/bin/reggeon validate
there build/bin/reggeon --version | tee version.txt
grep -q MPICH version.txt || fail "this is another MPI"
