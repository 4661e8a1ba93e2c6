#!/usr/bin/env bash
# One task of the array that cluster/submit starts. Change the resources to suit your movies.
#SBATCH --job-name=lobula
#SBATCH --cpus-per-task=2
#SBATCH --mem=2G
#SBATCH --time=04:00:00
set -euo pipefail

shards=$1
shift
# Java sees the whole node unless Slurm confines it.
export JAVA_OPTS="-XX:ActiveProcessorCount=${SLURM_CPUS_PER_TASK:-1} -Xmx$((${SLURM_MEM_PER_NODE:-2048} * 7 / 10))m ${JAVA_OPTS:-}"
if [ "$shards" = merge ]; then
  exec "$@" --merge
fi
exec "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards"
