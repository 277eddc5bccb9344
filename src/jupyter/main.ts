// The kernel's process: node main.js CONNECTION_FILE [javascript]

import "../platform/restart.js";
import { MessageChannel, Worker } from "node:worker_threads";
import { optimizeLater } from "../platform/engine.js";
import { threadLimits } from "../platform/threads.js";
import type { FromKernel, ToKernel } from "./sockets.js";
import { refuseInput } from "./stdin.js";
import { answerTo, type Envelope, type Publish } from "./wire.js";

const [connectionFile, language] = process.argv.slice(2);
const javascript = language === "javascript";

optimizeLater();

// The sockets start on their own thread, while this one starts the compiler.
// They talk through a MessageChannel, because it keeps early messages until there is a listener.
const { port1: sockets, port2: kernel } = new MessageChannel();
/** Set by the sockets' thread, so that a cell that never lets a message in can still see an interrupt. */
const interruptWaiting = new Int32Array(new SharedArrayBuffer(4));
const workerData = { connectionFile, javascript, kernel, interruptWaiting, parentPid: process.ppid };
const options = { workerData, transferList: [kernel], resourceLimits: threadLimits() };
new Worker(new URL("sockets.js", import.meta.url), options).on("error", (error) => {
  console.error(error);
  process.exit(1);
});
const post = (event: FromKernel): void => sockets.postMessage(event);
process.on("exit", () => {
  const closed = new Int32Array(new SharedArrayBuffer(4));
  post({ closed });
  Atomics.wait(closed, 0, 0, 2000);
});

const { Session } = await import("./session.js");
const { replyTo } = await import("./requests.js");
const { Execution, Interruption, pollInterrupts } = await import("./cells/execution.js");
const session = new Session(javascript);
function deliverInterrupt(): void {
  if (interruptWaiting[0] && Atomics.exchange(interruptWaiting, 0, 0)) session.interrupt();
}
pollInterrupts(deliverInterrupt);
refuseInput();

/** Publishes for the cell that is running. */
let running: Publish | undefined;

async function answer(request: Envelope): Promise<void> {
  const type = request.header.msg_type;
  const publish: Publish = (kind, content, metadata) =>
    post({ channel: "iopub", message: answerTo(request, kind, content, metadata) });
  if (type === "execute_request") running = publish;
  publish("status", { execution_state: "busy" });
  const reply = await replyTo(type, request.content, session, publish);
  // The protocol gives every reply a count, but a notebook would show it beside a skipped cell as if that had run.
  if (reply?.status === "aborted" && request.metadata && "cellId" in request.metadata) reply.execution_count = null;
  if (reply) post({ channel: "shell", message: answerTo(request, type.replace("_request", "_reply"), reply) });
  publish("status", { execution_state: "idle" });
  if (running === publish) running = undefined;
  // A front end shows the last status that it got, so a message that is answered during a cell must not leave "idle".
  running?.("status", { execution_state: "busy" });
}

sockets.on("message", (event: ToKernel) => {
  if (event === "shutdown") process.exit();
  else if (event === "interrupt") {
    post("interrupted");
    deliverInterrupt();
  } else if (event.request.header.msg_type === "execute_request") session.enqueue(() => answer(event.request));
  else answer(event.request);
});
process.on("SIGINT", () => session.interrupt());
// From here on, an uncaught error comes from a cell's callback. We print it, since exiting would lose all variables.
process.on("uncaughtException", (error) => {
  if (error instanceof Interruption || Execution.current()?.isStopped) return;
  console.error(session.describe(error).traceback.join("\n"));
});

// Node 22.12 warns when `require` loads an ES module. That is how a cell imports smorph, so we hide the warning.
const [printWarning] = process.listeners("warning");
process.removeAllListeners("warning");
process.on("warning", (warning) => /ES Module.*require\(\)/s.test(warning.message) || printWarning?.(warning));
