// A file is written under a hidden name and then renamed. The name says whose draft it is, in case that process is killed.
import { createHash, randomUUID } from "node:crypto";
import { lstatSync, readdirSync, renameSync, rmSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { threadId } from "node:worker_threads";

const DRAFT = /^\.smorph-([0-9a-f]{8})-(\d+)-(\d+)-[0-9a-f-]{36}\.tmp$/;
/** Whether a process on another machine lives cannot be told, but no write takes this long. */
const STALE_MS = 3_600_000;

const machine = (): string => createHash("sha256").update(hostname()).digest("hex").slice(0, 8);

export function draftIn(folder: string): string {
  return join(folder, `.smorph-${machine()}-${process.pid}-${threadId}-${randomUUID()}.tmp`);
}

/** Our own writes are synchronous, so a draft with our numbers is from an earlier process, as in a container. */
function mayBeWriting(pid: number, thread: number): boolean {
  try {
    return pid === process.pid ? thread !== threadId : process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function ifPossible(tidy: () => void): void {
  try {
    tidy();
  } catch {
    // A draft that stays does no harm.
  }
}

function removeIfStale(folder: string, name: string): void {
  const [, host, pid, thread] = DRAFT.exec(name) ?? [];
  if (!host) return;
  const path = join(folder, name);
  const isOld = Date.now() - lstatSync(path).mtimeMs > STALE_MS;
  if (!isOld && (host !== machine() || mayBeWriting(Number(pid), Number(thread)))) return;
  // If its writer does live, it must fail, and not go on with half a folder.
  const taken = draftIn(folder);
  renameSync(path, taken);
  rmSync(taken, { recursive: true });
}

/** Removes the drafts that killed processes left in a folder. */
export function removeStaleDrafts(folder: string): void {
  ifPossible(() => {
    for (const name of readdirSync(folder)) ifPossible(() => removeIfStale(folder, name));
  });
}
