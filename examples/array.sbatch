#!/bin/bash
# One part of a hazard study for each task of a Slurm array:
#
#   job=$(sbatch --parsable examples/array.sbatch columns.csv winds.csv)
#   sbatch --dependency=afterany:$job --wrap 'hbl merge winds.part-*.csv --out winds.csv'
#
# If tasks run out of time, submit the whole array again: finished parts are left alone, and the rest go on.
#SBATCH --job-name=hbl
#SBATCH --array=0-3
#SBATCH --cpus-per-task=1
#SBATCH --time=01:00:00

exec hbl solve "$1" --method newton --shard auto --resume --out "$2"
