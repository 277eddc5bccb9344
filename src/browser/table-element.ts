import { filtered, sorted, type TextTable } from "../tables/query.js";
import { addStyle, create, dataOf, defineElement, keepKeys } from "./element.js";

// Colours are inherited, so that they suit any theme.
const STYLE = `
  smorph-table {
    & .smorph-rows { overflow-x: auto; margin-bottom: 0.8em; }
    & table { margin: 0 !important; }
    & td { white-space: nowrap; }
    & td.smorph-long { white-space: normal; min-width: 18em; }
    & button, & input { color: inherit; font: inherit; background: none; border: 0; padding: 0; }
    & button { cursor: pointer; }
    & th button { text-align: inherit; }
    & th button::after { content: "\\a0↕"; opacity: 0.35; }
    & th[aria-sort=ascending] button::after { content: "\\a0↑"; opacity: 1; }
    & th[aria-sort=descending] button::after { content: "\\a0↓"; opacity: 1; }
    & .smorph-bar { display: flex; flex-wrap: wrap; align-items: center; gap: 0.4em 0.8em; margin: 0.4em 0; font-size: 13px; }
    & .smorph-bar :is(button, input) { border: 1px solid #8888; border-radius: 3px; padding: 0.2em 0.6em; }
    & .smorph-bar button { margin-right: 0.2em; }
    & .smorph-bar input { width: 18em; max-width: 100%; box-sizing: border-box; }
    & .smorph-bar input::placeholder { color: inherit; opacity: 0.6; }
    & button[aria-disabled=true] { cursor: default; opacity: 0.35; }
    @media print { & input, & .smorph-bar button, & th button::after { display: none; } }
  }`;

/** A table with no more rows than this can be read at a glance, and gets no filter. */
const FEW_ROWS = 12;

/** Longer text wraps, but keeps a fair width: a narrow screen scrolls the table sideways. */
const LONG_TEXT = 24;

/** The reader of a report has no options to set. */
const ADVICE = document.body?.hasAttribute("data-smorph-report") ? "" : "; show all with { whole: true }";

const count = (number: number): string => number.toLocaleString("en");

/** A table that is shown whole carries no second copy of its rows. */
function tableIn(table: HTMLTableElement): TextTable {
  const [names, ...rows] = Array.from(table.rows, ({ cells }) => Array.from(cells, (cell) => cell.textContent));
  const numeric = Array.from(table.rows[0].cells, ({ style }) => style.textAlign === "right");
  return { names, numeric, rows, total: rows.length, pageSize: rows.length };
}

class TableView {
  private readonly data: TextTable;
  private readonly filter = create("input", { type: "search", ariaLabel: "Filter the rows" });
  private readonly status = create("span", { role: "status" });
  private readonly buttons = [
    this.pageButton("«", "First page", () => 0),
    this.pageButton("‹", "Previous page", () => this.page - 1),
    this.pageButton("›", "Next page", () => this.page + 1),
    this.pageButton("»", "Last page", () => this.lastPage),
  ];
  private rows: string[][];
  private page = 0;
  private order = { column: 0, direction: 0 };

  constructor(
    holder: HTMLElement,
    private readonly table: HTMLTableElement,
  ) {
    this.data = dataOf<TextTable>(holder) ?? tableIn(table);
    const { names, numeric, rows, pageSize } = this.data;
    this.rows = rows;
    for (const [column, cell] of Array.from(table.rows[0].cells).entries()) {
      cell.replaceChildren(create("button", { type: "button", onclick: () => this.sortBy(column) }, names[column]));
    }
    const example = names[numeric.indexOf(true)];
    this.filter.placeholder = example ? `Filter: text, or ${example} > 0` : "Filter";
    this.filter.oninput = () => this.select();
    const pager = rows.length > pageSize ? [create("span", {}, ...this.buttons)] : [];
    const bar = create("div", { className: "smorph-bar" }, this.filter, ...pager, this.status);
    const hasBar = rows.length > Math.min(FEW_ROWS, pageSize);
    holder.replaceChildren(...(hasBar ? [bar] : []), create("div", { className: "smorph-rows" }, table));
    keepKeys(holder);
    this.turnTo(0);
  }

  private get lastPage(): number {
    return Math.max(0, Math.ceil(this.rows.length / this.data.pageSize) - 1);
  }

  private pageButton(sign: string, title: string, page: () => number): HTMLButtonElement {
    const onclick = (): void => this.turnTo(Math.max(0, Math.min(this.lastPage, page())));
    return create("button", { type: "button", title, ariaLabel: title, onclick }, sign);
  }

  /** Upward, then downward, then as it was given. */
  private sortBy(column: number): void {
    const before = this.order.column === column ? this.order.direction : 0;
    const direction = before === 0 ? 1 : before > 0 ? -1 : 0;
    this.order = { column, direction };
    for (const [k, cell] of Array.from(this.table.rows[0].cells).entries()) {
      cell.ariaSort = k !== column || direction === 0 ? null : direction > 0 ? "ascending" : "descending";
    }
    this.select();
  }

  private select(): void {
    const { column, direction } = this.order;
    const { rows: kept, fault } = filtered(this.data, this.filter.value);
    this.rows = direction === 0 ? kept : sorted(kept, column, this.data.numeric[column], direction);
    this.turnTo(0);
    if (fault) this.status.textContent = fault;
  }

  private turnTo(page: number): void {
    const { numeric, pageSize, rows: all, total } = this.data;
    this.page = page;
    const first = page * pageSize;
    const shown = this.rows.slice(first, first + pageSize);
    const cell = (text: string, column: number): HTMLElement => {
      const element = create("td", { className: text.length > LONG_TEXT ? "smorph-long" : "" }, text);
      element.style.textAlign = numeric[column] ? "right" : "left";
      return element;
    };
    this.table.tBodies[0].replaceChildren();
    for (const row of shown) this.table.tBodies[0].append(create("tr", {}, ...row.map(cell)));
    // A button that is truly disabled would lose the focus.
    for (const [k, button] of this.buttons.entries())
      button.ariaDisabled = String(page === (k < 2 ? 0 : this.lastPage));
    const span = this.lastPage > 0 ? `${count(first + 1)}–${count(first + shown.length)} of ` : "";
    const of = this.rows.length < all.length ? `, filtered from ${count(all.length)}` : "";
    const cut = all.length < total ? `. Only the first ${count(all.length)} of ${count(total)} are here${ADVICE}.` : "";
    this.status.textContent = `${span}${count(this.rows.length)} ${this.rows.length === 1 ? "row" : "rows"}${of}${cut}`;
  }
}

/** <smorph-table> makes the table inside it sort, filter and page. */
export function defineTable(): void {
  addStyle("table", STYLE);
  defineElement("smorph-table", (holder) => {
    // Once it has been set up, the table lies deeper.
    const table = holder.querySelector<HTMLTableElement>(":scope > table");
    if (table) new TableView(holder, table);
    return undefined;
  });
}
