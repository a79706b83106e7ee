#!/bin/sh
# Scans a mirror as a Slurm job array, and merges the shards when all have succeeded.
#   slurm.sh MEDLINE_DIR SHARDS REPOSITORY
# If a shard fails, the merge is cancelled. Run this again: finished files are not scanned twice.
# For another dictionary, export PATHBINDER_DICTIONARY. SBATCH_PARTITION and the like work as usual.
set -eu
export MEDLINE="$1" SHARDS="$2" REPOSITORY="$3"
mkdir -p "$REPOSITORY.shards"

# Compile the dictionary once, rather than once on every node.
pathbinder dictionary show >/dev/null

scans=$(sbatch --parsable --job-name pathbinder-scan --array "1-$SHARDS" \
  --cpus-per-task "${CPUS:-2}" --mem 2G --output "$REPOSITORY.shards/%a.log" \
  --wrap 'pathbinder scan "$MEDLINE" --shard "$SLURM_ARRAY_TASK_ID/$SHARDS" --jobs "$SLURM_CPUS_PER_TASK" \
    --db "$REPOSITORY.shards/$SLURM_ARRAY_TASK_ID.db"')

sbatch --job-name pathbinder-merge --dependency "afterok:${scans%%;*}" --kill-on-invalid-dep yes \
  --mem 2G --output "$REPOSITORY.shards/merge.log" \
  --wrap 'pathbinder merge "$REPOSITORY".shards/*.db --db "$REPOSITORY"'
