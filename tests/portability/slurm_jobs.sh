# shellcheck shell=bash
# The part of slurm.sh that runs beside Slurm's daemons. They end with it.
set -euxo pipefail
main() {
  # Slurm resolves no name on a machine whose only address is 127.0.0.1.
  ip address add 127.0.0.2/8 dev lo
  mkdir -p /run/munge
  munged --force
  slurmctld
  slurmd
  export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_ess_singleton_isolated=1
  timeout 60 srun true

  local launcher status
  for launcher in "srun --mpi=none" "mpiexec.hydra -launcher fork -iface lo"; do
    status=0
    $launcher -n 2 reggeon solve run.toml --output refused 2>said || status=$?
    [[ $status == 2 && ! -e refused ]]
    [[ $(grep -c "MPI has not joined them" said) -ge 1 ]]
  done
  # shellcheck disable=SC2016 # Each task expands it.
  REGGEON_INDEPENDENT=1 srun -n 2 bash -c \
    'reggeon solve run.toml --seed $SLURM_PROCID --format json --output own$SLURM_PROCID.json'
  reggeon merge own0.json own1.json

  srun --cpus-per-task=1 reggeon solve run.toml --format json | grep '"threads": *1\b'

  reggeon solve run.toml --format csv >alone.csv
  srun --mpi=pmix -n 3 reggeon solve run.toml --format csv | cmp - alone.csv

  sbatch --wait --nodes=1 --ntasks-per-node=2 --cpus-per-task=2 job1.sh
  grep '"converged": *true' run.json
  sbatch --wait --array=1-2 --cpus-per-task=1 job2.sh
  reggeon merge seed1.json seed2.json
}
main </dev/null
