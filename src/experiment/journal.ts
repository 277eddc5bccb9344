import { randomBytes } from "node:crypto";
import {
  appendFileSync,
  closeSync,
  existsSync,
  fdatasyncSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
} from "node:fs";
import { join } from "node:path";
import { SmorphError } from "../core/errors.js";
import { fileError } from "../platform/files.js";
import type { Result } from "./results.js";

const CHUNK_BYTES = 2 ** 24;

/**
 * A folder of append-only files, one line of JSON a run. Each writer starts a file of its own, so no locks are
 * needed. A line that a crash cut short stays last in its file, and cannot damage another.
 */
export class Journal {
  private readonly name = `${Date.now()}-${randomBytes(6).toString("hex")}.jsonl`;
  private readonly offsets = new Map<string, number>();
  private descriptor?: number;

  constructor(
    private readonly folder: string,
    private readonly plan: string,
  ) {}

  append(result: Result): void {
    this.writing(() => {
      if (this.descriptor === undefined) {
        mkdirSync(this.folder, { recursive: true });
        this.descriptor = openSync(join(this.folder, this.name), "ax");
      }
      appendFileSync(this.descriptor, `${JSON.stringify({ plan: this.plan, ...result })}\n`);
    });
  }

  /**
   * Flushes to disk. Appended lines already survive a crash of the process; after this they survive a power cut too.
   */
  sync(): void {
    this.writing(() => this.descriptor === undefined || fdatasyncSync(this.descriptor));
  }

  close(): void {
    this.sync();
    this.writing(() => this.descriptor === undefined || closeSync(this.descriptor));
    this.descriptor = undefined;
  }

  /** The whole lines that other writers have added since the last call. */
  *readNew(): Generator<Result> {
    for (const name of existsSync(this.folder) ? readdirSync(this.folder).sort() : []) {
      if (name === this.name || !name.endsWith(".jsonl")) continue;
      for (let text = this.readMore(name); text !== ""; text = this.readMore(name)) {
        for (const line of text.split("\n")) {
          const entry = parseLine(line);
          if (!entry) continue;
          const { plan, ...result } = entry;
          if (plan !== this.plan) throw new SmorphError(`${join(this.folder, name)} is from a different experiment`);
          yield result;
        }
      }
    }
  }

  private readMore(name: string): string {
    const path = join(this.folder, name);
    const offset = this.offsets.get(name) ?? 0;
    let descriptor: number | undefined;
    try {
      descriptor = openSync(path, "r");
      const buffer = Buffer.alloc(Math.min(CHUNK_BYTES, Math.max(0, fstatSync(descriptor).size - offset)));
      const bytes = buffer.subarray(0, readSync(descriptor, buffer, { position: offset }));
      const end = bytes.lastIndexOf("\n") + 1;
      this.offsets.set(name, offset + end);
      return bytes.toString("utf8", 0, end);
    } catch (error) {
      throw fileError("read", path, error);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  private writing(action: () => void): void {
    storing(join(this.folder, this.name), action);
  }
}

/** Runs a write, and tells the user that its failure has lost nothing. */
export function storing(path: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    const { message } = error instanceof SmorphError ? error : fileError("write", path, error);
    throw new SmorphError(`${message}. The runs so far are kept, and the same command resumes`, { cause: error });
  }
}

/** Undefined for a damaged line. Its run then counts as missing, and is made again. */
function parseLine(line: string): (Result & { plan: string }) | undefined {
  try {
    const entry = JSON.parse(line);
    const numbers = [entry.run, entry.seed, entry.value, entry.evaluations, entry.seconds];
    const milestones: number[][] = entry.convergence ?? [];
    const isWhole = numbers.every(Number.isFinite) && milestones.every((each) => each.every(Number.isFinite));
    return isWhole && Array.isArray(entry.solution) ? entry : undefined;
  } catch {
    return undefined;
  }
}
