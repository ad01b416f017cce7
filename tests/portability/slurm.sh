#!/usr/bin/env bash
# A real Slurm of one node, and MPICH's launcher, start the program from build/. They run in a Debian
# system of their own, which has only a loopback interface.
# shellcheck source=tests/portability/common.sh
source "$(dirname "$0")/common.sh"

"$source_dir/scripts/build"
cmake --install "$source_dir/build" --prefix "$work/prefix" >/dev/null
packages=(slurmctld slurmd slurm-wlm-plugins libpmix-dev mpich openmpi-bin iproute2 mawk python3-minimal
  libfmt9 libginac11 libhwy1 libllvm19 libtbb12 libtomlplusplus3 libyaml-cpp0.7)
make_root "$kept/slurm" bookworm --variant=apt --include="${packages[*]}"
echo "127.0.0.1 localhost" >"$kept/slurm/etc/hosts"

cat >"$kept/slurm/etc/slurm/slurm.conf" <<'END'
ClusterName=test
SlurmctldHost=localhost
SlurmUser=root
StateSaveLocation=/tmp
SlurmdSpoolDir=/tmp
ProctrackType=proctrack/pgid
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=localhost CPUs=8
PartitionName=all Nodes=localhost Default=YES
END

# The batch scripts of the manual, as they stand there.
awk '/^#!\/bin\/bash/ { file = "job" ++count ".sh" } /^```/ { file = "" } file { print >file }' \
  "$source_dir/docs/clusters.md"
cat >run.toml <<'END'
top = "10,0 -20,0 14,0"
bottom = "20,0 -25,0 9,0"
rapidity = 0.01
max_rungs = 2
END
inside "$kept/slurm" --unshare-pid --bind "$work" /mnt --chdir /mnt \
  --setenv PATH /mnt/prefix/bin:/usr/bin:/usr/sbin bash <"$source_dir/tests/portability/slurm_jobs.sh"
