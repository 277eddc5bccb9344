import { notice } from "../core/notices.js";

/** The highest index that Slurm's default MaxArraySize allows. */
const MAX_TASKS = 1000;

/** One word for a POSIX shell, whatever it holds. */
function shellWord(text: string): string {
  return /^[\w%+,./:=@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** What a Slurm script runs, and in how many shards. */
export interface JobArray {
  /** The program and its arguments, to which each task adds --shard and --workers. */
  command: string[];
  /** Operands, which follow "--". */
  paths: string[];
  directory: string;
  shards: number;
  cores: number;
}

/**
 * A Slurm job array with one task for each shard. The user's text never goes in a directive or a comment, where it
 * cannot be quoted.
 */
export function sbatchScript({ command, paths, directory, shards: asked, cores }: JobArray): string {
  const shards = Math.min(asked, MAX_TASKS);
  if (shards < asked)
    notice({}, `Slurm by default refuses an array of over ${MAX_TASKS} tasks, so the work is in ${shards} shards`);
  return `#!/bin/sh
#SBATCH --job-name=smorph
#SBATCH --array=1-${shards}
#SBATCH --cpus-per-task=${cores}

# Give your site's options when you submit: sbatch --partition=P --time=2:00:00 experiment.sbatch
# Submit it again to finish the runs that a time limit or a failed node left undone.
cd ${shellWord(directory)} || exit
exec ${command.map(shellWord).join(" ")} \\
  --shard "\${SLURM_ARRAY_TASK_ID:?submit this script with sbatch}/${shards}" --workers "\${SLURM_CPUS_PER_TASK:-1}" -- \\
  ${paths.map(shellWord).join(" ")}
`;
}
