// The kernel's end of a widget. browser/widget.ts is the page's.
//
// anywidget serves only as a channel: its model is never displayed. The output is our own HTML, which finds the model by
// its id. So a front end without anywidget, or a notebook opened without its kernel, has no widget to show as broken.
import { randomUUID } from "node:crypto";
import { notice } from "../core/notices.js";
import { browserScript } from "../platform/assets.js";
import { kernelDisplay } from "./kernel.js";
import type { ToKernel, ToPage } from "./widget-messages.js";

/** State that an output's page sets, and the kernel reads. Both it and replies are plain JSON. */
export interface Widget<State, Reply = never> {
  /** For the output's script to `connect` to. */
  readonly id: string;
  /** The latest that the page has sent. Without anywidget or our kernel, it stays as it began. */
  readonly state: State;
  /** Sends something to the page. A page that connects later gets the last one. */
  reply(reply: Reply): void;
  /** In our kernel, gives this notice once if no page has ever connected. */
  noticeIfUnconnected(message: string): void;
}

// https://github.com/jupyter-widgets/ipywidgets/blob/main/packages/schema/messages.md
const TARGET = "jupyter.widget";
const METADATA = { version: "2.1.0" };
const MODEL = { _model_module: "anywidget", _model_name: "AnyModel", _model_module_version: "*", _view_name: null };

/** Call it from a running cell. `onChange` is called after each new state. */
export function openWidget<State, Reply = never>(
  initial: State,
  onChange?: (state: State) => void,
): Widget<State, Reply> {
  const id = randomUUID();
  const model = { ...MODEL, _anywidget_id: "smorph", _esm: browserScript("widget-model"), widget_id: id };
  let state = initial;
  let reply: Reply | undefined;
  let needsNotice = true;

  const tell = (content: ToPage): void => send?.({ method: "custom", content });
  const receive = (data: object): void => {
    const { method, content } = data as { method?: string; content?: ToKernel };
    if (content) needsNotice = false;
    // A page that has been reloaded builds the model anew.
    if (method === "request_state") send?.({ method: "update", state: model, buffer_paths: [] });
    else if (content?.type === "hello") tell({ type: "sync", state, reply });
    else if (content?.type === "state") {
      state = content.state as State;
      onChange?.(state);
    }
  };
  const opening = { target: TARGET, data: { state: model, buffer_paths: [] }, metadata: METADATA };
  const send = kernelDisplay()?.openComm?.(opening, receive);

  return {
    id,
    get state(): State {
      return state;
    },
    reply(latest) {
      reply = latest;
      tell({ type: "reply", reply });
    },
    noticeIfUnconnected(message) {
      if (send && needsNotice) notice({}, message);
      needsNotice = false;
    },
  };
}
