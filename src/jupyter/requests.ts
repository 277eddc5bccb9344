// https://jupyter-client.readthedocs.io/en/latest/messaging.html#messages-on-the-shell-router-dealer-channel

import { isComplete } from "./cells/is-complete.js";
import { type HistoryRequest, searchHistory } from "./history.js";
import type { ExecuteRequest, Session } from "./session.js";
import type { Publish } from "./wire.js";

interface Cursor {
  code: string;
  cursor_pos: number;
}

interface CommMessage {
  comm_id: string;
  data: object;
}

// Jupyter counts code points, and JavaScript counts UTF-16 units.
const unitsBefore = ({ code, cursor_pos }: Cursor): number => [...code].slice(0, cursor_pos).join("").length;
const pointsBefore = (code: string, units: number): number => [...code.slice(0, units)].length;

type Handler = (content: never, session: Session, publish: Publish) => object | undefined;

const HANDLERS: Record<string, Handler> = {
  execute_request: (request: ExecuteRequest, session, publish) => session.execute(request, publish),
  complete_request(cursor: Cursor, { executor }) {
    const { start, end, candidates } = executor.complete(cursor.code, unitsBefore(cursor));
    const [cursor_start, cursor_end] = [start, end].map((units) => pointsBefore(cursor.code, units));
    return { status: "ok", matches: candidates, cursor_start, cursor_end, metadata: {} };
  },
  inspect_request(cursor: Cursor, { executor }) {
    const text = executor.inspect(cursor.code, unitsBefore(cursor));
    return { status: "ok", found: text !== "", data: text ? { "text/plain": text } : {}, metadata: {} };
  },
  is_complete_request: ({ code }: Cursor) => isComplete(code),
  history_request: (request: HistoryRequest, { history }) => ({
    status: "ok",
    history: searchHistory(history, request),
  }),
  comm_info_request: ({ target_name }: { target_name?: string }, { comms }) => ({
    status: "ok",
    comms: comms.list(target_name),
  }),
  comm_msg: ({ comm_id, data }: CommMessage, { comms }, publish) => void comms.receive(comm_id, data, publish),
  comm_close: ({ comm_id }: CommMessage, { comms }) => void comms.close(comm_id),
  // Only the kernel opens comms, and a comm without a target must be closed at once.
  comm_open({ comm_id }: CommMessage, _, publish) {
    publish("comm_close", { comm_id, data: {} });
    return undefined;
  },
};

/** The content of the reply to a message on the shell channel, if it has one. */
export async function replyTo(
  type: string,
  content: object,
  session: Session,
  publish: Publish,
): Promise<Record<string, unknown> | undefined> {
  try {
    const reply = Object.hasOwn(HANDLERS, type) ? await HANDLERS[type](content as never, session, publish) : undefined;
    return reply && { ...reply };
  } catch (error) {
    // Only a request has a reply. Any other error is printed, like one from a timer.
    if (!type.endsWith("_request")) return void console.error(session.describe(error).traceback.join("\n"));
    return { status: "error", ...session.describe(error) };
  }
}
