import { pathToFileURL } from "node:url";
import type { ResourceLimits } from "node:worker_threads";
import type { Piscina } from "piscina";
import { addressLimit, threadsThatFit } from "./address-limit.js";
import { packagePath } from "./files.js";

/** For every worker. Left alone, each reserves 512 MB of address space for its compiled code. */
export function threadLimits(): ResourceLimits {
  return Number.isFinite(addressLimit()) ? { codeRangeSizeMb: 64 } : {};
}

/** Worker threads that run this file of the package: so many, or as many as fit the limit on address space. */
export async function startThreads<Message, Result>(file: string[], count: number): Promise<Piscina<Message, Result>> {
  const { Piscina } = await import("piscina");
  const threads = Math.max(1, Math.min(count, threadsThatFit() - 1));
  return new Piscina({
    filename: pathToFileURL(packagePath("dist", ...file)).href,
    minThreads: threads,
    maxThreads: threads,
    // The host's flags, such as --eval, are not meant for a worker.
    execArgv: [],
    resourceLimits: threadLimits(),
  });
}
