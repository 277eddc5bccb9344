// @module-tag slow
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { kernelForTests } from "./support.js";

const { kernel, run, interrupt, show } = kernelForTests();
const CASES = JSON.parse(readFileSync(new URL("../fixtures/reference/cells.json", import.meta.url), "utf8"));

await run("const pause = (ms = 0) => new Promise((done) => setTimeout(done, ms));");
const FOREVER = 'console.log("now"); await new Promise(() => {});';

test.each(Object.keys(CASES))("%s", async (name) => {
  for (const [code, expected = ""] of CASES[name]) {
    if (expected === "error") expect((await run(code)).status).toBe("error");
    else if (expected !== "interrupted") expect(await show(code)).toBe(expected);
    else expect((await interrupt(`setTimeout(console.log, 200, "now"); ${code}`)).ename).toBe("Interrupted");
  }
});

describe("one scope", () => {
  test("a morph reads the size that a later cell set", async () => {
    await run('import { lop, trace } from "smorph"; let size = 10; const go = () => trace(lop.generate({ n: size }));');
    expect(await show("size = 12; (await go()).n")).toBe("12");
  });

  test("a class, an enum and a pattern are shared as any variable is", async () => {
    await run(`enum Side { Left, Right } class Box { side() { return Side.Right; } }
      const { a, rest: [b = 2] } = { a: 1, rest: [] as number[] }; const sum = () => a + b + new Box().side();`);
    await run("enum Side { Left = 10, Right } const [b] = [200];");
    expect(await show("sum()")).toBe("212");
  });

  test("a cell may name a variable as Node names one of its own, and libraries keep Node's", async () => {
    await run('const process = "mine", window = 3; let module = [process];');
    expect(await show("[{ process, window, module }, typeof globalThis.process.pid, 'window' in globalThis]")).toMatch(
      /process: 'mine', window: 3, module: \[ 'mine' \] },\s+'number',\s+false/,
    );
  });

  test("a function's text is as it was written, so Arquero and workers can read it", async () => {
    await run("const factor = 2; const scaled = (x: number) => Math.abs(x) * factor;");
    expect(await show("String(scaled)")).toBe("(x) => Math.abs(x) * factor");
  });
});

describe("a cell that is cut short", () => {
  test.each([
    ["an error", 'JSON.parse("{");', run],
    ["an interrupt", FOREVER, interrupt],
  ])("by %s keeps what had finished, and the old value and type of the rest", async (_, stop, start) => {
    await run("const before = 1, after = 1; function late() { return 1; } class Late { old = 1; }");
    const { status } = await start(`import { sep } from "node:path"; const before = { is: "new" }; ${stop}
      const after = "new"; function late() { return "new"; } class Late { young = 1; } const unreached = 1;`);
    expect(status).toBe("error");
    expect(await show("[sep, before.is, after.toFixed(), late().toFixed(), new Late().old].join()")).toBe(
      "/,new,1,1,1",
    );
    expect((await run("unreached")).evalue).toMatch("Cannot find name");
  });

  test("between two variables of one statement keeps the first", async () => {
    await run("const one = 1, two = 2;");
    await run('const one = "first", two: string = JSON.parse("{");');
    expect(await show("one.toUpperCase() + two.toFixed()")).toBe("FIRST2");
  });

  test("by the compiler changes nothing", async () => {
    await run("let kept = 1;");
    const { ename } = await run('kept = 2; const fresh = 1; const wrong: number = "two";');
    expect([ename, await show("kept"), (await run("fresh")).ename]).toEqual(["CompileError", "1", "CompileError"]);
  });

  test("in a second run of a morph keeps the first", async () => {
    await run('import { lop, trace } from "smorph"; const morphed = await trace(lop.generate({ n: 8 }));');
    const again = 'const morphed = await trace(lop.generate({ n: 400 }), { onStep: () => console.log("now") });';
    expect([(await interrupt(again)).ename, await show("morphed.n")]).toEqual(["Interrupted", "8"]);
  });
});

describe("an interrupted cell has stopped", () => {
  const STEP = 'if (++steps === 3) console.log("now"); if (steps > 3 && steps < 50) console.log("on");';
  test.each([
    ["a loop that awaits a timer", `for (;;) { await pause(5); ${STEP} }`],
    ["a loop that never lets the event loop turn", `for (;;) { await null; ${STEP} }`],
    ["a busy loop after an await", `await pause(); while (true) { ${STEP} }`],
    ["a loop that catches everything", `for (;;) try { await pause(5); ${STEP} } catch { steps++; }`],
    ["a function that it called", `async function spin() { for (;;) { await pause(5); ${STEP} } } await spin();`],
    ["work that it did not await", `void (async () => { for (;;) { await pause(5); ${STEP} } })(); await pause(1e6);`],
    ["a chain of then", `const next = (): Promise<void> => pause(5).then(() => { ${STEP} return next(); }); next()`],
    ["an interval", `setInterval(() => { ${STEP} }, 5); await pause(1e6);`],
    ["a for await", `async function* ticks() { for (;;) yield pause(5); } for await (const _ of ticks()) { ${STEP} }`],
  ])("with %s", async (_, code) => {
    await run("let steps = 0;");
    expect((await interrupt(code)).ename).toBe("Interrupted");
    expect(await show("const seen = steps; await pause(100); [seen >= 3, steps - seen]")).toBe("[ true, 0 ]");
  });

  test("after its finally blocks, from the innermost out, and no catch", async () => {
    const { text } = await interrupt(`async function inner() { try { ${FOREVER} } finally { console.log("inner"); } }
      try { await inner(); } catch { console.log("caught"); } finally { console.log("outer"); }`);
    expect(text).toBe("now\ninner\nouter\n");
  });

  test("and the work of an earlier cell goes on", async () => {
    await run("let beats = 0; const heart = setInterval(() => beats++, 5);");
    await interrupt(FOREVER);
    expect(await show("const heard = beats; await pause(100); clearInterval(heart); beats > heard")).toBe("true");
  });
});

describe("the protocol", () => {
  test("a last value is the cell's result, and undefined is none", async () => {
    const { messages, execution_count } = await run('console.log("first"); null');
    expect(messages.slice(1)).toEqual([
      { type: "stream", content: { name: "stdout", text: "first\n" } },
      { type: "execute_result", content: { data: { "text/plain": "null" }, metadata: {}, execution_count } },
    ]);
    expect((await run("undefined")).messages.map(({ type }) => type)).toEqual(["execute_input"]);
  });

  test("user expressions are each answered, and change no count", async () => {
    const user_expressions = { good: "asked * 2", bad: "JSON.parse('{')", unknown: "nowhere" };
    const reply = await run("const asked = 4;", undefined, { user_expressions });
    expect(reply.user_expressions).toMatchObject({
      good: { status: "ok", data: { "text/plain": "8" }, metadata: {} },
      bad: { status: "error", ename: "SyntaxError" },
      unknown: { status: "error", ename: "CompileError" },
    });
    expect([reply.text, (await run("1")).execution_count]).toEqual(["", reply.execution_count + 1]);
  });

  test("a cell behind a failed one is skipped and takes no number, unless stop_on_error is false", async () => {
    const failing = 'await pause(200); throw new Error("no");';
    const [failed, skipped] = await Promise.all([run(failing), run("const skipped = 1;")]);
    expect(skipped).toMatchObject({ status: "aborted", execution_count: failed.execution_count, messages: [] });
    expect((await run("skipped")).ename).toBe("CompileError");
    const [, next] = await Promise.all([run(failing, undefined, { stop_on_error: false }), run("2")]);
    expect(next.text).toBe("2");
  });

  test("completion offers a variable under its type, even one from a failed cell", async () => {
    await run('const survivor = { height: 1 }; throw new Error("no");');
    const { matches } = await kernel.request("complete_request", { code: "survivor.h", cursor_pos: 10 });
    expect(matches).toEqual(["height"]);
  });
});

test("an error in a hook shows the hook's line and the call's, and none of the library's", async () => {
  const { traceback } = await run(`import { lop, trace } from "smorph";
    await trace(lop.generate({ n: 6 }), {
      onStep() { throw new RangeError("mine"); },
    });`);
  expect(traceback).toEqual([
    "RangeError: mine",
    expect.stringMatching(/^ {2}In\[\d+\], line 3, in onStep\n/),
    expect.stringMatching(/^ {2}In\[\d+\], line 2\n/),
  ]);
});

describe("the JavaScript kernel", () => {
  const { run, show } = kernelForTests("javascript");

  test("shares one scope, and keeps what a failed cell had finished", async () => {
    await run("let size = 1; const now = () => size; const label = 'old';");
    await run("import { sep } from 'node:path'; size = await 2; JSON.parse('{'); const label = 'new';");
    expect(await show("[now(), label, sep].join()")).toBe("2,old,/");
  });
});
