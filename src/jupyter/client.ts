import { type ChildProcess, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { Dealer, Subscriber } from "zeromq";
import { KERNEL_SCRIPT } from "./spec.js";
import { decode, encode, headerOf } from "./wire.js";

/** A message from the kernel, without its header and routing. */
export interface Message {
  type: string;
  content: Record<string, unknown>;
}

/** A kernel in a process of its own, driven over the Jupyter protocol. */
export class Kernel {
  private readonly key = randomUUID();
  private readonly shell = new Dealer({ linger: 0 });
  private readonly control = new Dealer({ linger: 0 });
  private readonly iopub = new Subscriber({ linger: 0, receiveHighWaterMark: 0 });
  private readonly listeners = new Map<string | undefined, (message: Message) => void>();
  private readonly scratch = mkdtempSync(join(tmpdir(), "smorph-kernel-"));
  private readonly process: ChildProcess;
  /** Rejects when the process ends. */
  private readonly exited: Promise<never>;
  private readonly ready: Promise<void>;

  constructor(folder: string, language = "typescript") {
    // The kernel picks free ports and reports them, so that two kernels never race for one.
    const ports = ["shell", "iopub", "control", "stdin", "hb"].map((name) => [`${name}_port`, "*"]);
    const file = join(this.scratch, "connection.json");
    writeFileSync(
      file,
      JSON.stringify({ transport: "tcp", ip: "127.0.0.1", key: this.key, ...Object.fromEntries(ports) }),
    );
    this.process = spawn(process.execPath, [KERNEL_SCRIPT, file, language], {
      cwd: folder,
      detached: process.platform !== "win32",
      stdio: ["ignore", 2, 2, "pipe"],
    });
    this.exited = once(this.process, "exit").then(([status, signal]) => {
      throw new Error(`the kernel ended with ${signal ?? `status ${status}`}`);
    });
    this.ready = Promise.race([this.connect(), this.exited]);
    this.ready.catch(() => {});
  }

  /** Sends a request, and gives the reply's content once all its output has gone to `onOutput`. */
  async request(type: string, content: object, onOutput?: (message: Message) => void): Promise<Message["content"]> {
    await this.ready;
    return Promise.race([this.exchange(type, content, onOutput), this.exited]);
  }

  interrupt(): void {
    this.request("interrupt_request", {}).catch(() => {});
  }

  /** Ends the kernel, and any process that its cells started. */
  async stop(): Promise<void> {
    const { pid } = this.process;
    try {
      if (pid) process.kill(process.platform === "win32" ? pid : -pid, "SIGKILL");
    } catch {
      // It has already gone.
    }
    await this.exited.catch(() => {});
    for (const socket of [this.shell, this.control, this.iopub]) socket.close();
    rmSync(this.scratch, { recursive: true, force: true });
  }

  private async connect(): Promise<void> {
    const [report] = await once(this.process.stdio[3] as Readable, "data");
    const addresses = JSON.parse(String(report));
    rmSync(this.scratch, { recursive: true, force: true });
    this.shell.connect(addresses.shell);
    this.control.connect(addresses.control);
    this.iopub.connect(addresses.iopub);
    this.iopub.subscribe();
    for (const socket of [this.shell, this.control, this.iopub]) this.receive(socket);
    // The iopub socket misses messages until its subscription takes effect. So we ask until one answer comes in full.
    const answers: Promise<unknown>[] = [];
    do answers.push(this.exchange("kernel_info_request", {}));
    while (!(await Promise.race([...answers, setTimeout(20)])) && !this.shell.closed);
  }

  private async receive(socket: Dealer | Subscriber): Promise<void> {
    for await (const frames of socket) {
      const message = decode(this.key, frames);
      if (message)
        this.listeners.get(message.parent.msg_id)?.({ type: message.header.msg_type, content: message.content });
    }
  }

  private exchange(type: string, content: object, onOutput?: (message: Message) => void): Promise<Message["content"]> {
    const header = headerOf(type);
    const socket = /^(interrupt|shutdown)_/.test(type) ? this.control : this.shell;
    return new Promise((resolve, reject) => {
      // A comm message has no reply.
      let reply: Message["content"] | undefined = type.endsWith("_request") ? undefined : {};
      let idle = false;
      this.listeners.set(header.msg_id, (message) => {
        if (message.type.endsWith("_reply")) reply = message.content;
        else if (message.type === "status") idle = message.content.execution_state === "idle";
        else onOutput?.(message);
        if (reply && idle) resolve(reply);
      });
      socket.send(encode(this.key, { identities: [], header, parent: {}, content: { ...content } })).catch(reject);
    });
  }
}
