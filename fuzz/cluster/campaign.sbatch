#!/usr/bin/env bash
# One shard of a fuzz campaign for each task of a Slurm job array:
#
#   sbatch --array 1-4 campaign.sbatch FOLDER [arguments of haycheck fuzz]
#   SHARDS=4 sbatch --array 2 campaign.sbatch FOLDER [the same arguments]     resumes shard 2
#   haycheck merge FOLDER/shard-* --out merged
#
# FOLDER must be on a shared file system. HAYCHECK names the program if it is not on PATH.
#SBATCH --job-name=haycheck
#SBATCH --output=haycheck-%A-%a.out
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

folder=${1:?give the folder of the campaign}/shard-${SLURM_ARRAY_TASK_ID:?submit with sbatch --array}
shift
exec "${HAYCHECK:-haycheck}" fuzz --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" \
  --jobs "${SLURM_CPUS_PER_TASK:-1}" --corpus "$folder" --findings "$folder/findings" "$@"
