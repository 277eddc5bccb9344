// The module of an anywidget model that has no view. It only passes messages between an output and the kernel.
import { eventNames, type ToKernel, type ToPage } from "../display/widget-messages.js";
import { isInNotebook } from "./notebook-tabs.js";
import type { FromModel } from "./widget.js";

interface Signal {
  connect(listener: () => void): void;
}

interface Model {
  get(name: "widget_id"): string;
  send(message: ToKernel): void;
  on(event: string, listener: (message: ToPage) => void): void;
  /** JupyterLab and Notebook 7 have one for each open notebook. */
  widget_manager?: {
    context?: { path: string };
    kernel?: { status: string; statusChanged: Signal; disposed: Signal } | null;
  };
}

function initialize({ model }: { model: Model }): () => void {
  const { toKernel, toPage } = eventNames(model.get("widget_id"));
  const { context, kernel } = model.widget_manager ?? {};
  const serves = (output: Element): boolean => isInNotebook(output, context?.path);
  const listening = new AbortController();
  /** Outputs repeat their greeting, which must not pile up behind a busy kernel. */
  let isGreeting = false;

  const tell = (message: ToPage): void => {
    if (message.type === "sync") isGreeting = false;
    const detail: FromModel = { ...message, serves };
    if (!listening.signal.aborted) dispatchEvent(new CustomEvent(toPage, { detail }));
  };
  const close = (): void => {
    tell({ type: "closed" });
    listening.abort();
  };
  const send = (message: ToKernel): void => {
    if (message.type === "hello" && isGreeting) return;
    isGreeting ||= message.type === "hello";
    try {
      model.send(message);
    } catch {
      // The kernel has stopped, or the notebook has been closed.
      close();
    }
  };
  const hear = ({ target, detail }: CustomEvent<ToKernel>): void => {
    // The script of an earlier version, which a saved notebook may bring, sends from the window.
    if (!(target instanceof Element) || serves(target)) send(detail);
  };
  addEventListener(toKernel, hear as EventListener, { signal: listening.signal });
  model.on("msg:custom", tell);
  // The first fires on a restart, the second on Shut Down Kernel and Change Kernel, and the third when the kernel crashes.
  model.on("comm_live_update", close);
  kernel?.disposed.connect(close);
  kernel?.statusChanged.connect(() => /restarting|dead/.test(kernel.status) && close());
  send({ type: "hello" });
  return close;
}

export default { initialize };
