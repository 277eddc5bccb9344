import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { unzipSync } from "fflate";
import { SmorphError } from "../../core/errors.js";
import { fileError, writeWhole } from "../../platform/files.js";
import { readBytes } from "../text/decode.js";
import { missingFrom, sha256 } from "./cache.js";
import { type BenchmarkSet, cachedPath } from "./sets.js";

/** Far above the largest instance, so that a foreign archive cannot fill the memory. */
const MAX_INSTANCE_BYTES = 2 ** 24;
const STALL_SECONDS = 30;

interface Found {
  readonly instance: string;
  readonly bytes: Uint8Array;
  /** The place as messages name it. */
  readonly place: string;
}

function setOf(sets: readonly BenchmarkSet[], instance: string): BenchmarkSet | undefined {
  return sets.find(({ files }) => files.has(instance));
}

function unpack(sets: readonly BenchmarkSet[], archive: Uint8Array, place: string): Found[] {
  try {
    const entries = unzipSync(archive, {
      filter: ({ name, originalSize }) =>
        setOf(sets, basename(name)) !== undefined && originalSize <= MAX_INSTANCE_BYTES,
    });
    return Object.entries(entries).map(([name, bytes]) => ({
      instance: basename(name),
      bytes,
      place: `${name} in ${place}`,
    }));
  } catch (error) {
    throw new SmorphError(`cannot unpack ${place}: it is not a zip archive, or it is damaged`, { cause: error });
  }
}

/** Checks every file before it stores any. */
function store(sets: readonly BenchmarkSet[], found: readonly Found[]): void {
  const checked = found.map(({ instance, bytes, place }) => {
    const set = setOf(sets, instance) as BenchmarkSet;
    if (sha256(bytes) === set.files.get(instance)) return { path: cachedPath(set, instance), bytes };
    throw new SmorphError(`${place} is not the published ${instance}: its SHA-256 differs; nothing was stored`);
  });
  for (const { path, bytes } of checked) writeWhole(path, bytes);
}

/**
 * Downloads a file. It stops once more than `expected` bytes have come, so that a wrong answer cannot fill the memory.
 */
async function fetchBytes(url: string, expected: number): Promise<Buffer> {
  const stall = new AbortController();
  const timer = setTimeout(() => stall.abort(new Error(`no answer for ${STALL_SECONDS} s`)), 1000 * STALL_SECONDS);
  const pieces: Uint8Array[] = [];
  let received = 0;
  // A sign-in page or a proxy's notice comes with status 200 too.
  const isPage = (): boolean => /^\s*</.test(new TextDecoder().decode(pieces[0]));
  try {
    const response = await fetch(url, { signal: stall.signal });
    if (!response.ok) throw new Error(`the server answered ${response.status} ${response.statusText}`);
    for await (const piece of response.body ?? []) {
      timer.refresh();
      pieces.push(piece);
      received += piece.length;
      if (received > expected) break;
    }
    if (received < expected || isPage())
      throw new Error(received > 0 ? "it is not the archive" : "the answer is empty");
    return Buffer.concat(pieces);
  } catch (error) {
    const { message, cause } = error as Error & { cause?: NodeJS.ErrnoException };
    const refused = cause?.code === "ECONNREFUSED" ? "the connection was refused" : cause?.message || message;
    const broken = isPage()
      ? "the answer is a web page, not the archive; the network may want you to sign in"
      : `it was cut off after ${received} of ${expected} bytes`;
    const reason = received > 0 ? broken : refused;
    const advice = "try again, or get the file another way and pass it with --from";
    throw new SmorphError(`cannot download ${url}: ${reason}; ${advice}`, { cause: error });
  } finally {
    clearTimeout(timer);
    stall.abort();
  }
}

/** Each is stored as it comes, so that a second try goes on where the first broke off. */
async function downloadEach(set: BenchmarkSet, address: string): Promise<void> {
  for (const instance of missingFrom(set)) {
    const url = `${address.replace(/\/$/, "")}/${set.name}/${instance}`;
    store([set], [{ instance, bytes: await fetchBytes(url, set.sizes?.get(instance) ?? 0), place: url }]);
  }
}

/** Downloads `<address>/<set>.zip` into the cache, or the files under `<address>/<set>/`. */
export async function download(set: BenchmarkSet, address: string): Promise<void> {
  if (!set.archive) return downloadEach(set, address);
  const url = address.endsWith(`/${set.name}.zip`) ? address : `${address.replace(/\/$/, "")}/${set.name}.zip`;
  const archive = await fetchBytes(url, set.archive.bytes);
  if (sha256(archive) !== set.archive.sha256) {
    throw new SmorphError(`${url} has SHA-256 ${sha256(archive)}, not ${set.archive.sha256}; nothing was stored`);
  }
  store([set], unpack([set], archive, url));
}

function search(sets: readonly BenchmarkSet[], path: string, depth: number): Found[] {
  const name = basename(path);
  if (statSync(path, { throwIfNoEntry: depth === 0 })?.isDirectory()) {
    return depth > 2 ? [] : readdirSync(path).flatMap((entry) => search(sets, join(path, entry), depth + 1));
  }
  if (setOf(sets, name)) return [{ instance: name, bytes: readBytes(path), place: path }];
  const isArchive = depth === 0 || sets.some((set) => name.toLowerCase() === `${set.name.toLowerCase()}.zip`);
  return isArchive ? unpack(sets, readBytes(path), path) : [];
}

/** Copies into the cache the instances in a zip archive, or in a folder of instances or archives. */
export function copyFrom(sets: readonly BenchmarkSet[], path: string): void {
  let found: Found[];
  try {
    found = search(sets, path, 0);
  } catch (error) {
    throw error instanceof SmorphError ? error : fileError("read", path, error);
  }
  if (found.length === 0)
    throw new SmorphError(`${path} holds no instance of ${sets.map(({ name }) => name).join(", ")}`);
  store(sets, found);
}
