// @module-tag slow
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PLOTLY_TYPE, SVG_TYPE } from "../../src/display/nbformat.js";
import { kernelForTests } from "./support.js";

const { folder, kernel, run } = kernelForTests();

const IMPORTS = 'import { lop, solve } from "smorph"; import { show } from "smorph/notebook";';

test("a cell imports smorph from any folder, and a quick call leaves no progress bar", async () => {
  const { text } = await run(`${IMPORTS} (await solve(lop.from([[0, 1], [5, 0]]))).value`);
  expect(text).toBe("5");
});

test("a cell that prints 5,000 lines loses none, and stays under Jupyter's rate limit", async () => {
  const { text, messages } = await run("for (let line = 0; line < 5000; line++) console.log(line);");
  expect(text).toBe(Array.from({ length: 5000 }, (_, line) => `${line}\n`).join(""));
  expect(messages.length).toBeLessThan(1000);
});

test("a cell that displays 1,200 outputs loses none", async () => {
  const { messages } = await run('import { display } from "tslab"; for (let k = 0; k < 1200; k++) display.text("x");');
  expect(messages.filter(({ type }) => type === "display_data")).toHaveLength(1200);
});

test("for await, await (…) and toSorted work", async () => {
  expect((await run("for await (const x of [[2, 1]]) console.log(x.toSorted());")).text).toBe("[ 1, 2 ]\n");
  expect((await run("await (Promise.resolve(3))")).text).toBe("3");
});

test("a variable of an earlier cell works as a shorthand property", async () => {
  await run("const seed = 3;");
  expect((await run("console.log([{ seed }, ((seed) => ({ seed }))(4)])")).text).toBe("[ { seed: 3 }, { seed: 4 } ]\n");
});

test("a table can be kept in a variable without importing Arquero", async () => {
  await run('import { trace } from "smorph"; const morphed = await trace(lop.from([[0, 1], [5, 0]]));');
  await run("const { steps } = morphed;");
  expect((await run("steps.columnNames()[0]")).text).toBe("iteration");
  expect((await run("steps.nothing")).evalue).toContain("does not exist on type 'Table<StepRow>'");
});

test("outputs keep their order, awaited or not, and a last expression is shown", async () => {
  const { text } = await run(`${IMPORTS} show([{ a: 1 }]); show("then"); lop.from([[0, 1], [5, 0]], { name: "last" })`);
  expect(text).toMatch(/a\s+1then.*\nlast/);
});

test("a type error in a call to our API names its place", async () => {
  const { status, evalue } = await run(`${IMPORTS}\nawait solve(lop.generate({ n: "ten" }));`);
  expect([status, evalue]).toEqual(["error", "2:28 - Type 'string' is not assignable to type 'number'."]);
});

test("completion knows our API", async () => {
  const code = `${IMPORTS} lop.gen`;
  expect((await kernel.request("complete_request", { code, cursor_pos: code.length })).matches).toContain("generate");
});

test("a type error with reasons is shown once, at line 1, under its text", async () => {
  const code = 'const list: { n: number }[] = [{ n: "one" }].slice();';
  const { evalue, traceback, execution_count } = await run(code);
  expect(evalue).toMatch(/^1:7 - Type .*\n {2}Type /);
  expect(traceback.slice(1)).toEqual([`  In[${execution_count}], line 1`, `    1 | ${code}`, "      |       ^"]);
});

test("a runtime error shows each cell, line and text that it passed through", async () => {
  const earlier = await run(`interface Erased {
      n: number;
    }

    async function check({ n }: Erased) {
      await null;
      if (n > seed) throw new RangeError("too far");
    }`);
  const later = await run("// A comment.\ntype Gone = number;\n\nawait check({ n: 1 });\nawait check({ n: 9 });\n1");
  expect(later.traceback).toEqual([
    "RangeError: too far",
    `  In[${earlier.execution_count}], line 7, in check\n    7 |       if (n > seed) throw new RangeError("too far");`,
    `  In[${later.execution_count}], line 5\n    5 | await check({ n: 9 });`,
  ]);
});

test("an error in a last expression, or in a file beside the notebook, has its line too", async () => {
  writeFileSync(
    join(folder, "mine.ts"),
    "type T = string;\n\nexport const parse = (text: T) =>\n  JSON.parse(text).a.b;",
  );
  const { traceback } = await run('import { parse } from "./mine";\n\nparse("{}")');
  expect(traceback.slice(1)).toEqual([
    expect.stringMatching(/^ {2}mine.ts, line 4, in parse\n {4}4 \| {3}JSON.parse/),
    expect.stringMatching(/line 3\n {4}3 \| parse\("{}"\)$/),
  ]);
});

test("Node's own types and the newer methods that it has compile, in a folder with no packages", async () => {
  const code = `import { existsSync } from "node:fs";
    console.log(existsSync("."), Float64Array.of(2, 1).toSorted().with(0, 7).findLast((x) => x > 2), "a".isWellFormed())`;
  expect((await run(code)).text).toBe("true 7 true\n");
  const grouped = await run("Object.groupBy([1], String)");
  expect(grouped.ename).toBe("groupBy" in Object ? undefined : "CompileError");
});

test.each([
  ["solve(lop.generate({ n: 5 }), |)", /solve\(.*Promise<Run>.*\n\n\w+/s],
  ["solve(lop.generate({ n: 5 }), |", /solve\(.*Promise<Run>/],
  ["solve(lop.generate(|))", /^[^\n]*generate/],
  ['"😀😀😀😀".repeat(|)', /repeat\(count: number\).*copies/s],
])("Shift-Tab in %s describes the call", async (marked, expected) => {
  const [before, after] = `${IMPORTS} ${marked}`.split("|");
  const { data } = await kernel.request("inspect_request", { code: before + after, cursor_pos: [...before].length });
  expect(data["text/plain"]).toMatch(expected);
});

test("completion counts in code points", async () => {
  const reply = await kernel.request("complete_request", { code: '"😀😀"; Math.fl; 1', cursor_pos: 13 });
  expect(reply).toMatchObject({ matches: ["floor"], cursor_start: 11, cursor_end: 13 });
});

test.each([
  ["const a = `one", ""],
  ["const a = `one\n\n", ""],
  ["f(`one", ""],
  ["/* a comment", ""],
  ["const a = 'one\\", ""],
  ["1 + // and\n", ""],
  ["if (a) {\n  f(", "    "],
  ["const a = `one`; /* two */", undefined],
  ["const same = <T>(x: T) => x;", undefined],
  ["f('never closed", undefined],
  ["1 +* 2", undefined],
  ["if (a) {\n\n", undefined],
])("is_complete asks for another line of %j with the indent %j", async (code, indent) => {
  const status = indent === undefined ? "complete" : "incomplete";
  expect(await kernel.request("is_complete_request", { code })).toEqual({ status, indent });
});

test("an emoji survives being written in halves, and a half on its own is replaced in every message", async () => {
  const { text, evalue } = await run(String.raw`const [high, low] = "😀".split("");
    for (const part of [high, low, low, "\\ud83d", high]) process.stdout.write(part);
    throw new Error(high);`);
  expect([text, evalue]).toEqual(["😀\ufffd\\ud83d\ufffd", "\ufffd"]);
});

test.each([
  'import * as readline from "node:readline/promises"; await readline.createInterface(process.stdin).question("n? ");',
  "for await (const chunk of process.stdin) console.log(chunk);",
  'await new Promise((done) => process.stdin.once("data", done));',
])("a cell that waits for input fails at once: %s", async (code) => {
  expect((await run(code)).evalue).toMatch("a cell cannot read standard input");
});

test("a silent cell runs, but shows nothing and takes no number; history has the others", async () => {
  const before = await run("const loud = 1;");
  const silent = await run('const quiet = 2; console.log("hush"); quiet', undefined, { silent: true });
  expect([silent.messages, silent.execution_count]).toEqual([[], before.execution_count]);
  const after = await run("loud + quiet");
  expect([after.text, after.execution_count]).toEqual(["3", before.execution_count + 1]);

  const history = async (request) => (await kernel.request("history_request", request)).history;
  const [first, second] = [before.execution_count, after.execution_count];
  expect(await history({ hist_access_type: "tail", n: 2 })).toEqual([
    [1, first, "const loud = 1;"],
    [1, second, "loud + quiet"],
  ]);
  expect(await history({ hist_access_type: "range", session: 0, start: first, stop: second, output: true })).toEqual([
    [1, first, ["const loud = 1;", null]],
  ]);
  expect(await history({ hist_access_type: "search", pattern: "l?ud +*" })).toEqual([[1, second, "loud + quiet"]]);
});

test("a comm that the front end opens is closed without a word in any cell", async () => {
  expect(await kernel.request("comm_info_request", {})).toEqual({ status: "ok", comms: {} });
  const published = [];
  const waiting = run("await new Promise((done) => setTimeout(done, 300)); undefined");
  await kernel.request("comm_open", { comm_id: "c", target_name: "widget" }, (message) => published.push(message));
  expect(published).toEqual([{ type: "comm_close", content: { comm_id: "c", data: {} } }]);
  expect((await waiting).text).toBe("");
});

test("a figure is interactive before it has its image, and stays so if the image fails", async () => {
  const forms = ({ messages }) =>
    messages.slice(1).map(({ type, content }) => [type, SVG_TYPE in (content.data ?? {})]);
  const shown = await run("await show({ data: [{ y: [1, 2] }], layout: {} })");
  expect(forms(shown)).toEqual([
    ["display_data", false],
    ["update_display_data", true],
  ]);
  expect(forms(await run("({ data: [{ y: [1, 2] }], layout: {} })"))).toEqual([
    ["display_data", false],
    ["clear_output", false],
    ["execute_result", true],
  ]);
  expect(shown.messages[1].content.data[PLOTLY_TYPE].config).toEqual({ showSendToCloud: false });
  const failed = await run("({ data: [{ y: [1, 2] }], layout: { width: 1 } })");
  expect([failed.status, failed.text]).toEqual(["ok", expect.stringMatching(/^Figure.*no static image: width/)]);
});

test("a finished call's bar goes, and the next call's bar comes below the output between them", async () => {
  const slow = 'await solve(lop.generate({ n: 50 }), { algorithm: "long-ils-h", seconds: 0.9 });';
  const { messages } = await run(`${IMPORTS} ${slow} await show("between"); ${slow} undefined`);
  const outputs = new Map(
    messages.slice(1).map(({ content }) => [content.transient.display_id, content.data["text/plain"]]),
  );
  expect([...outputs.values()]).toEqual(["", "between", ""]);
});

test("our errors show the cell's line and none of the library's, and the next cell runs at once", async () => {
  expect((await run(`${IMPORTS}\nawait solve(lop.generate({ n: 5 }), { seed: -1 });`)).traceback).toEqual([
    expect.stringMatching(/^SmorphError: seed /),
    expect.stringMatching(/^ {2}In\[\d+\], line 2\n {4}2 \| await solve/),
  ]);
  expect((await run("1 + 1")).text).toBe("2");
});

test("cells queued behind a failed one are skipped", async () => {
  const replies = await Promise.all([run('await new Promise((_, fail) => setTimeout(fail, 200, "no"));'), run("1")]);
  expect(replies.map(({ status }) => status)).toEqual(["error", "aborted"]);
});

test("Interrupt stops a long call itself, and the kernel keeps its variables", async () => {
  await run('const seen = { outcome: "running" }; process.on("SIGINT", () => {});');
  const long = `${IMPORTS} await solve(lop.generate({ n: 50 }), { algorithm: "long-ils-h", seconds: 100 }).catch((error) => {
    seen.outcome = error.name;
  });`;
  const { ename, text } = await run(long, ({ type }) => type === "display_data" && kernel.interrupt());
  expect([ename, text]).toEqual([
    "Interrupted",
    expect.stringMatching(/long-ils-h: \d+% when the kernel last reported/),
  ]);
  expect((await run("seen.outcome")).text).toBe("AbortError");
});

test("Interrupt stops a loop that never waits", async () => {
  const { ename } = await run('console.log("in"); for (;;);', ({ type }) => type === "stream" && kernel.interrupt());
  expect([ename, (await run("1")).status]).toEqual(["Interrupted", "ok"]);
});

// The cell tells its pid only once it spins or waits: Node can lose a signal that comes as it turns from one to the other.
test.skipIf(process.platform === "win32").each([
  ["a loop", 'console.log("%d", process.pid); for (;;);'],
  ["a wait", 'setTimeout(() => console.log("%d", process.pid)); await new Promise(() => {});'],
])("a signal too stops %s", async (_, code) => {
  const signal = ({ type, content }) => type === "stream" && process.kill(Number(content.text), "SIGINT");
  expect((await run(code, signal)).ename).toBe("Interrupted");
});

const displays = ({ messages }) => messages.filter(({ type }) => type.endsWith("display_data"));

test("an output that is updated a lot changes rarely, and ends at its last value with an image", async () => {
  const first = await run(`${IMPORTS} const view = show("none");
    const end = Date.now() + 500; let drawn = 0;
    while (Date.now() < end) view.update({ data: [{ y: [++drawn] }], layout: {} });
    console.log(drawn);`);
  const shown = displays(first);
  const count = Number(first.messages.find(({ type }) => type === "stream").content.text);
  expect([count > 100, shown.length > 3, shown.length < 8]).toEqual([true, true, true]);
  expect(shown.filter(({ content }) => SVG_TYPE in content.data)).toEqual([shown.at(-1)]);
  expect(shown.at(-1).content.data[PLOTLY_TYPE].data[0].y).toEqual([count]);
  const [later] = displays(await run('view.update("later")'));
  expect(later).toMatchObject({ type: "update_display_data", content: { transient: shown[0].content.transient } });
});

test("a live trace is drawn as it grows, in one output, and is the same run", async () => {
  const cell = await run(`${IMPORTS} import { trace } from "smorph";
    const pause = () => new Promise((done) => setTimeout(done, 50));
    const watched = await trace(lop.generate({ n: 12 }), { algorithm: "smorph-r", live: true, onStep: pause });
    const plain = await solve(lop.generate({ n: 12 }), { algorithm: "smorph-r" });
    console.log(watched.evaluations === plain.evaluations, watched.iterations);`);
  const figures = displays(cell).filter(({ content }) => PLOTLY_TYPE in content.data);
  const ends = figures.map(({ content }) => content.data[PLOTLY_TYPE].data[0].x.at(-1));
  expect(new Set(ends).size).toBeGreaterThan(2);
  expect(figures.filter(({ type }) => type === "display_data")).toHaveLength(1);
  expect(cell.text).toContain(`true ${ends.at(-1)}\n`);
});

const EXPERIMENT =
  's.experiment([tiny, s.lop.generate({ n: 7 })], { algorithms: ["smorph-h", "smorph-r"], runs: 2, workers: 1 })';

test.each([
  ["await s.trace(tiny)", "algorithm", 1],
  ["await s.pace(tiny)", "heldShare", 1],
  ["s.snapshotAt(await s.trace(tiny), 0)", "iteration", 0],
  ["(await s.trace(tiny)).snapshots", "iteration", 0],
  ["[...s.morph(tiny)][0]", "hamming", 0],
  ["await s.exactOptimum(tiny)", "optima", 0],
  ["(await s.exhaustive(tiny)).optima[0]", "basin", 0],
  ["(await s.exhaustive(tiny)).network", "funnels", 1],
  ["(await s.exhaustive(tiny)).network.nodes", "sink", 0],
  ["(await s.evolvability(tiny)).cloud", "neighborValue", 0],
  ["await s.searchTrajectories(tiny, { runs: 2 })", "solutions", 0],
  [`s.rankAlgorithms((await ${EXPERIMENT}).runs)`, "rank", 1],
  [`s.anytime((await ${EXPERIMENT}).convergence)`, "algorithm", 1],
  ["s.lop.planted({ n: 6 })", "optimum", 0],
  ["s.landscapeOf(tiny)", "neighborhood", 0],
  [`await ${EXPERIMENT}`, "seed", 0],
])("%s shows as a table with %j, and %i figures", async (code, word, figures) => {
  const cell = await run(`import * as s from "smorph"; const tiny = s.lop.generate({ n: 6 }); (${code})`);
  const shown = cell.messages.filter(
    ({ type, content }) => /^(display_data|execute_result)/.test(type) && !content.metadata.smorph,
  );
  expect([cell.evalue, shown.length]).toEqual([undefined, 1 + figures]);
  expect(shown[0].content.data["text/html"]).toMatch(new RegExp(`<t[hd][^>]*>${word}<`));
  expect(shown[0].content.data["text/plain"]).not.toMatch(/weights|[{}]/);
});

test("interact drops stale work, survives a failed cell and an error, and obeys Interrupt", async () => {
  const cell = await run(`${IMPORTS} import { interact } from "smorph/notebook";
    const ended: number[] = [];
    await interact({ seconds: { min: 0, max: 600 }, fail: false }, async ({ seconds, fail }) => {
      if (fail) throw new RangeError("<too far>");
      await solve(lop.generate({ n: 30 }), { seconds: seconds || 0.01 }).finally(() => ended.push(seconds));
      return "took " + seconds;
    });`);
  const { comm_id } = cell.messages.find(({ type }) => type === "comm_open").content;
  const replies = [];
  const send = (content) =>
    kernel.request("comm_msg", { comm_id, data: { method: "custom", content } }, (message) => {
      if (message.type === "comm_msg") replies.push(message.content.data.content.reply.html.replace(/<.*?>/g, ""));
    });
  const set = (...state) =>
    send({ type: "state", state }).then(() => run("await new Promise((done) => setTimeout(done, 50));"));
  const heard = (...texts) => expect.poll(() => replies, { timeout: 60_000 }).toEqual(texts);
  await run('throw new Error("unrelated")');
  await set(600, 0);
  await set(0, 0);
  await heard("took 0");
  expect((await run("ended")).text).toBe("[ 0, 600, 0 ]");
  await set(0, 1);
  await set(599, 0);
  kernel.interrupt();
  const place = `In[${cell.execution_count}], line 4\n    4 |       if (fail) throw`;
  await heard("took 0", expect.stringContaining(`RangeError: &#60;too far&#62;\n  ${place}`), "Interrupted");
  await send({ type: "hello" });
  expect(replies.at(-1)).toBe("Interrupted");

  expect((await kernel.request("comm_info_request", {})).comms).toEqual({
    [comm_id]: { target_name: "jupyter.widget" },
  });
  await kernel.request("comm_close", { comm_id });
  expect((await kernel.request("comm_info_request", {})).comms).toEqual({});
});

test("asked to shut down, the kernel answers and ends cleanly", async () => {
  expect(await kernel.request("shutdown_request", { restart: true })).toEqual({ status: "ok", restart: true });
  await expect(run("await new Promise(() => {});")).rejects.toThrow("the kernel ended with status 0");
});
