/** The content of Jupyter's `history_request`. */
export interface HistoryRequest {
  hist_access_type: "range" | "tail" | "search";
  output?: boolean;
  session?: number;
  start?: number;
  stop?: number | null;
  n?: number | null;
  pattern?: string;
  unique?: boolean;
}

/** Nothing is kept from earlier kernels, so there is one session. A request may also call it 0, the current one. */
const SESSION = 1;

function globPattern(glob: string): RegExp {
  const literal = glob.replace(/[\\^$.+()[\]{}|]/g, "\\$&");
  return new RegExp(`^${literal.replaceAll("?", ".").replaceAll("*", ".*")}$`, "su");
}

/** The cells that a request asks for, as rows of session, number and input. Outputs are not kept. */
export function searchHistory(inputs: readonly string[], request: HistoryRequest): unknown[] {
  const { hist_access_type: kind, session = 0, start = 1, stop, n, pattern = "*", unique, output } = request;
  let cells = inputs.map((code, index) => ({ code, number: index + 1 }));
  if (kind === "range") {
    const isOurs = session === 0 || session === SESSION;
    cells = cells.filter(({ number }) => isOurs && number >= start && (!stop || number < stop));
  } else {
    if (kind === "search") cells = cells.filter(({ code }) => globPattern(pattern).test(code));
    if (unique) cells = cells.filter(({ code, number }) => !inputs.includes(code, number));
    cells = cells.slice(Math.max(0, cells.length - (n ?? cells.length)));
  }
  return cells.map(({ code, number }) => [SESSION, number, output ? [code, null] : code]);
}
