// The kernel's sockets. They have a thread of their own, so that Jupyter is heard even while a cell spins.
import { readFileSync, writeSync } from "node:fs";
import { type MessagePort, workerData } from "node:worker_threads";
import { Publisher, Reply, Router } from "zeromq";
import { kernelInfo } from "./spec.js";
import { answerTo, decode, type Envelope, encode } from "./wire.js";

export type ToKernel = { request: Envelope } | "interrupt" | "shutdown";
export type FromKernel = { channel: "shell" | "iopub"; message: Envelope } | { closed: Int32Array } | "interrupted";

const { connectionFile, javascript, starter } = workerData;
const connection = JSON.parse(readFileSync(connectionFile, "utf8"));
const kernel: MessagePort = workerData.kernel;
const tell = (message: ToKernel): void => kernel.postMessage(message);
const die = (): boolean => process.kill(process.pid, "SIGKILL");

// By default one send in 512 is put off, and the next fails.
const atOnce = { sendTimeout: 0, sendHighWaterMark: 0 };
const sockets = {
  shell: new Router(atOnce),
  control: new Router(atOnce),
  stdin: new Router(),
  iopub: new Publisher(atOnce),
  hb: new Reply(),
};

function send(channel: "shell" | "control" | "iopub", message: Envelope): void {
  sockets[channel].send(encode(connection.key, message));
}

let insisting: NodeJS.Timeout | undefined;

/** A cell that never waits cannot hear a message. Only a signal stops it, and on Windows that would end the kernel. */
function interrupt(): void {
  tell("interrupt");
  if (process.platform !== "win32") insisting ??= setInterval(() => process.kill(process.pid, "SIGINT"), 200);
}

/** The requests that must not wait for a cell. */
const urgent: Record<string, (content: Envelope["content"]) => object> = {
  kernel_info_request: () => kernelInfo(javascript),
  interrupt_request() {
    interrupt();
    return {};
  },
  shutdown_request({ restart = false }) {
    setImmediate(tell, "shutdown");
    setTimeout(die, 2000);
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
    } else if (channel === "shell") tell({ request });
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
    clearInterval(insisting);
    insisting = undefined;
  } else if ("closed" in event) close(event.closed);
  else send(event.channel, event.message);
});
// The kernel ends with whoever started it.
setInterval(() => process.ppid === starter || die(), 250);

const addresses: Record<string, string> = {};
for (const [name, socket] of Object.entries(sockets)) {
  const { transport, ip, [`${name}_port`]: port } = connection;
  await socket.bind(`${transport}://${ip}${transport === "ipc" ? "-" : ":"}${port}`);
  addresses[name] = String(socket.lastEndpoint);
}
// Our own client leaves the ports open, and reads them from a pipe.
if (connection.shell_port === "*") writeSync(3, JSON.stringify(addresses));
await Promise.all([listen("shell"), listen("control"), echoHeartbeats()]);
