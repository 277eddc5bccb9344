// The kernel's sockets. They have a thread of their own, so that requests arrive even while a cell computes.
import { readFileSync, writeSync } from "node:fs";
import { type MessagePort, workerData } from "node:worker_threads";
import { Publisher, Reply, Router } from "zeromq";
import { kernelInfo } from "./spec.js";
import { answerTo, decode, type Envelope, encode } from "./wire.js";

/** What this thread posts to the main thread, which runs the cells. */
export type ToKernel = { request: Envelope } | "interrupt" | "shutdown";
/** What the main thread posts back: a message to send, a request to close, or word that it got an interrupt. */
export type FromKernel = { channel: "shell" | "iopub"; message: Envelope } | { closed: Int32Array } | "interrupted";

const { connectionFile, javascript, parentPid, interruptWaiting } = workerData;
const connection = JSON.parse(readFileSync(connectionFile, "utf8"));
const kernel: MessagePort = workerData.kernel;
const post = (message: ToKernel): void => kernel.postMessage(message);
const killKernel = (): boolean => process.kill(process.pid, "SIGKILL");

// By default zeromq defers one send in 512, and a send during that wait fails. With these options none waits.
const neverWait = { sendTimeout: 0, sendHighWaterMark: 0 };
const sockets = {
  shell: new Router(neverWait),
  control: new Router(neverWait),
  stdin: new Router(),
  iopub: new Publisher(neverWait),
  hb: new Reply(),
};

function send(channel: "shell" | "control" | "iopub", message: Envelope): void {
  sockets[channel].send(encode(connection.key, message));
}

let signalTimer: NodeJS.Timeout | undefined;

/**
 * Asks the main thread to stop its cell. A busy loop never reads that message, so SIGINT follows until it answers.
 * On Windows no signal is sent, since it would end the kernel.
 */
function interrupt(): void {
  Atomics.store(interruptWaiting, 0, 1);
  post("interrupt");
  if (process.platform !== "win32") signalTimer ??= setInterval(() => process.kill(process.pid, "SIGINT"), 200);
}

/** The requests that must not wait for a cell. */
const urgent: Record<string, (content: Envelope["content"]) => object> = {
  kernel_info_request: () => kernelInfo(javascript),
  interrupt_request() {
    interrupt();
    return {};
  },
  shutdown_request({ restart = false }) {
    setImmediate(post, "shutdown");
    setTimeout(killKernel, 2000);
    return { restart };
  },
};

async function listen(channel: "shell" | "control"): Promise<void> {
  for await (const frames of sockets[channel]) {
    const request = decode(connection.key, frames);
    if (!request) continue;
    const type = request.header.msg_type;
    if (Object.hasOwn(urgent, type)) {
      send("iopub", answerTo(request, "status", { execution_state: "busy" }));
      const reply = { status: "ok", ...urgent[type](request.content) };
      send(channel, answerTo(request, type.replace("_request", "_reply"), reply));
      send("iopub", answerTo(request, "status", { execution_state: "idle" }));
    } else if (channel === "shell") post({ request });
  }
}

async function echoHeartbeats(): Promise<void> {
  for await (const beat of sockets.hb) await sockets.hb.send(beat);
}

/** zeromq aborts the process if it ends while this thread still waits on a socket. */
function close(closed: Int32Array): void {
  for (const socket of Object.values(sockets)) Object.assign(socket, { linger: 200 }).close();
  setTimeout(() => {
    Atomics.store(closed, 0, 1);
    Atomics.notify(closed, 0);
  }, 10);
}

kernel.on("message", (event: FromKernel) => {
  if (event === "interrupted") {
    clearInterval(signalTimer);
    signalTimer = undefined;
  } else if ("closed" in event) close(event.closed);
  else send(event.channel, event.message);
});
// The kernel ends when its parent process does.
setInterval(() => process.ppid === parentPid || killKernel(), 250);

const addresses: Record<string, string> = {};
for (const [name, socket] of Object.entries(sockets)) {
  const { transport, ip, [`${name}_port`]: port } = connection;
  await socket.bind(`${transport}://${ip}${transport === "ipc" ? "-" : ":"}${port}`);
  addresses[name] = String(socket.lastEndpoint);
}
// client.ts lets the kernel choose its ports, and reads them from file descriptor 3.
if (connection.shell_port === "*") writeSync(3, JSON.stringify(addresses));
await Promise.all([listen("shell"), listen("control"), echoHeartbeats()]);
