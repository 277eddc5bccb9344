// The page's end of a widget. display/widget.ts is the kernel's.
import { eventNames, type ToKernel, type ToPage } from "../display/widget-messages.js";
import { create } from "./element.js";
import { isJupyter, jupyterSettings } from "./host.js";

/** A model's message. Every output with its id hears it, also in a copy of the notebook, which has another kernel. */
export type FromModel = ToPage & { serves?(output: Element): boolean };

/** What an output hears from its widget. */
export interface Listeners<State, Reply> {
  /** The kernel's state on connecting, as after a reload; and each state that another copy of the output sends. */
  onState?(state: State): void;
  onReply?(reply: Reply): void;
  /** An output starts unconnected, and stays so in a report, without anywidget, and without its kernel. */
  onConnection?(isConnected: boolean): void;
}

export interface Connection<State> {
  /** Sends the state, now or on connecting. */
  send(state: State): void;
  /** Call it when the output is detached. */
  close(): void;
}

const INSTALL =
  'To connect this to the kernel, run "pip install anywidget" where Jupyter is installed, and start Jupyter again.';
const RUN_AGAIN = "This is not connected to the kernel. Unless the kernel is only busy, run the cell again.";
const PATIENCE_MS = 3000;
const GREETING_MS = 1000;

/** Undefined where the front end does not list its extensions. */
const hasAnywidget = (): boolean | undefined =>
  jupyterSettings()?.federated_extensions?.some(({ name }) => name === "anywidget");

/** Why an output is not connected. A notebook says only once what to install. */
function explanation(output: HTMLElement): HTMLElement | undefined {
  const isInstalled = hasAnywidget();
  const notebook = output.closest(".jp-Notebook") ?? document;
  if (!isInstalled && notebook.querySelector(".smorph-install")) return undefined;
  const text = isInstalled
    ? RUN_AGAIN
    : isInstalled === false
      ? INSTALL
      : `${INSTALL} If you have it, run the cell again.`;
  const note = create("p", { className: isInstalled ? "smorph-unconnected" : "smorph-install", role: "status" }, text);
  note.style.cssText = "font-size:13px;opacity:0.75;margin:0.4em 0";
  return note;
}

/** Connects an output to the widget with this id. While that fails, a note at the output's top says what to do. */
export function connect<State, Reply = never>(
  output: HTMLElement,
  id: string,
  listeners: Listeners<State, Reply>,
): Connection<State> {
  const { toKernel, toPage } = eventNames(id);
  const post = (detail: ToKernel): void =>
    void output.dispatchEvent(new CustomEvent(toKernel, { detail, bubbles: true }));
  const listening = new AbortController();
  const listen = <Message>(name: string, listener: (event: CustomEvent<Message>) => void): void =>
    addEventListener(name, listener as EventListener, { signal: listening.signal });
  let isConnected = false;
  /** Of the model that this output is connected to. */
  let serves: FromModel["serves"];
  /** The last state that this output sent, unless another copy has sent one since. */
  let sent: ToKernel | undefined;
  let note: HTMLElement | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const clearNote = (): void => {
    clearTimeout(timer);
    note?.remove();
  };
  const explainAfter = (milliseconds: number): void => {
    clearNote();
    timer = setTimeout(() => {
      note = explanation(output);
      if (note) output.prepend(note);
    }, milliseconds);
  };
  listen<ToKernel>(toKernel, ({ detail: message, target }) => {
    if (message.type !== "state" || message === sent || !(target instanceof Element && serves?.(target))) return;
    sent = undefined;
    listeners.onState?.(message.state as State);
  });
  listen<FromModel>(toPage, ({ detail: message }) => {
    // Closing concerns the outputs that the model has served, whose notebook may be gone by now.
    if (message.type === "closed" ? message.serves !== serves : message.serves?.(output) === false) return;
    serves = message.serves;
    if (message.type === "reply") return listeners.onReply?.(message.reply as Reply);
    const wasConnected = isConnected;
    isConnected = message.type === "sync";
    if (isConnected === wasConnected) return;
    listeners.onConnection?.(isConnected);
    if (message.type === "closed") return explainAfter(0);
    clearNote();
    if (sent) post(sent);
    else listeners.onState?.(message.state as State);
    if (message.reply !== undefined) listeners.onReply?.(message.reply as Reply);
  });
  if (isJupyter()) explainAfter(hasAnywidget() === false ? 0 : PATIENCE_MS);
  const greet = (): void => void (isConnected || post({ type: "hello" }));
  // While a notebook is being opened, its model cannot yet tell that this output is its own.
  const greeting = hasAnywidget() ? setInterval(greet, GREETING_MS) : undefined;
  greet();

  return {
    send(state) {
      sent = { type: "state", state };
      post(sent);
    },
    close() {
      listening.abort();
      clearInterval(greeting);
      clearNote();
    },
  };
}
