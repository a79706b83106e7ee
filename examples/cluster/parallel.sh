#!/bin/sh
# Scans a mirror in shards with GNU parallel, and merges them when all have succeeded.
#   parallel.sh MEDLINE_DIR SHARDS REPOSITORY
# If a shard fails, run this again: finished files are not scanned twice.
# For several machines with a shared disk, set PARALLEL="--sshloginfile nodes.txt --workdir ."
set -eu
pathbinder dictionary show >/dev/null

seq "$2" | parallel --quote pathbinder scan "$1" --shard "{}/$2" --jobs 1 --db "$3.shards/{}.db"
pathbinder merge "$3".shards/*.db --db "$3"
