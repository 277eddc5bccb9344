// The module of an anywidget model that has no view. It only passes messages between an output and the kernel.
import { eventNames, type ToKernel, type ToPage } from "../display/widget-messages.js";

interface Model {
  get(name: "widget_id"): string;
  send(message: ToKernel): void;
  on(event: string, listener: (message: ToPage) => void): void;
}

function initialize({ model }: { model: Model }): () => void {
  const { toKernel, toPage } = eventNames(model.get("widget_id"));
  const tell = (detail: ToPage): void => void dispatchEvent(new CustomEvent(toPage, { detail }));
  const listening = new AbortController();
  const close = (): void => {
    if (!listening.signal.aborted) tell({ type: "closed" });
    listening.abort();
  };
  const send = (message: ToKernel): void => {
    try {
      model.send(message);
    } catch {
      // The kernel has stopped, or the notebook has been closed.
      close();
    }
  };
  addEventListener(toKernel, (event) => send((event as CustomEvent<ToKernel>).detail), { signal: listening.signal });
  model.on("msg:custom", tell);
  // This fires when the kernel restarts.
  model.on("comm_live_update", close);
  send({ type: "hello" });
  return close;
}

export default { initialize };
