#!/bin/bash
# Lends a node to a Halfwidth cluster. Each task of the array is one engine:
#
#   export HALFWIDTH_BROKER=amqp://user:password@broker-host
#   sbatch --array=1-10 --cpus-per-task=16 examples/slurm/engine.sbatch
#
# The address is in the environment, and not among the arguments, so that ps does not show the password.
#
#SBATCH --job-name=halfwidth
#SBATCH --nodes=1
#SBATCH --time=04:00:00
#SBATCH --signal=B:TERM@600

# Ten minutes before the time is up, Slurm tells the engine alone to stop. It then finishes its executions and takes no more.
exec halfwidth engine --name slurm --slots "${SLURM_CPUS_ON_NODE}" --grace 9m --allow-uploads
