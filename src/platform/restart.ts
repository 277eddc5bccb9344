// Where the limit on address space is too low for Node's WebAssembly memories, importing this file starts the program
// again with the flag that makes them small. It is the package's only side effect, and the core does not import it.
import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";
import { isMainThread, Worker } from "node:worker_threads";
import { PAGE_BYTES } from "../core/platform.js";
import { addressLimit, hasSmallMemories, SMALL_MEMORIES, threadsThatFit } from "./address-limit.js";
import { threadLimits } from "./threads.js";

/**
 * Runs on a thread of its own: starts the program, passes signals on to it, and reports its exit status. It is text so
 * that it survives bundling. A worker has no `process.on("SIGTERM")`, hence the binding, which these Nodes all have.
 */
const SUPERVISOR = `
  const { args, env, isTerminal, status } = require("node:worker_threads").workerData;
  const { signals } = require("node:os").constants;
  const end = (code) => (Atomics.store(status, 0, code), Atomics.notify(status, 0));
  process.on("exit", () => Atomics.load(status, 0) < 0 && end(1));
  const { Signal } = process.binding("signal_wrap");
  const child = require("node:child_process").spawn(process.execPath, args, { env, stdio: "inherit" });
  child.on("exit", (code, signal) => end(signal ? 128 + signals[signal] : code));
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    // A terminal sends Ctrl-C to the child too.
    const onsignal = () => (name === "SIGINT" && isTerminal) || child.kill(name);
    Object.assign(new Signal(), { onsignal }).start(signals[name]);
  }`;

/** Whether Node is still loading the imports of the main script, so that none of its own lines would run twice. */
function isStartingUp(): boolean {
  const [, , ...callers] = (new Error().stack ?? "").split("\n").filter((line) => /^ +at /.test(line));
  const entry = /at async (asyncRunEntryPointWithESMLoader|loadESM) /;
  return callers.some((line) => entry.test(line)) && callers.every((line) => /\(?node:|\(index \d+\)/.test(line));
}

function restart(): void {
  const NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ""} ${SMALL_MEMORIES}`.trim();
  // glibc would reserve 64 MB more for each thread.
  const env = { MALLOC_ARENA_MAX: "4", ...process.env, NODE_OPTIONS };
  const args = [...process.execArgv, ...process.argv.slice(1)];
  const { execve } = process as { execve?(file: string, args: string[], env: object): never };
  execve?.(process.execPath, [process.execPath, ...args], env);

  // Before Node 22.15 a process cannot replace itself. This one stays, blocked, so that none of its callbacks runs.
  // Blocking would not stop a worker that an earlier module has started.
  if ((process.report.getReport() as { workers: unknown[] }).workers.length > 0) return;
  const status = new Int32Array(new SharedArrayBuffer(4)).fill(-1);
  const workerData = { args, env, isTerminal: process.stdin.isTTY, status };
  new Worker(SUPERVISOR, { eval: true, workerData, env: {}, execArgv: [], resourceLimits: threadLimits() });
  Atomics.wait(status, 0, -1);
  process.removeAllListeners("exit");
  process.exit(status[0]);
}

if (isMainThread && Number.isFinite(addressLimit())) {
  // A script from standard input cannot be read again, and a channel to a parent cannot be handed on.
  const canRestart = (process.argv[1] ?? "-") !== "-" && !process.send;
  // Even a small memory reserves all that it may grow to, up to 4 GB. The cap holds for every thread.
  const pages = Math.min(2 ** 16, Math.floor(addressLimit() / 8 / PAGE_BYTES));
  if (hasSmallMemories()) setFlagsFromString(`--wasm-max-mem-pages=${pages}`);
  else if (threadsThatFit() <= availableParallelism() && canRestart && isStartingUp()) restart();
}
