// @module-tag slow
// Seeded programs are split into cells, and must print what Node prints for one script.
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { kernelForTests } from "./support.js";

const { run, interrupt } = kernelForTests();

// Each kind of name keeps to one type, so that any statement compiles wherever it stands. A function calls only those
// of a lower number, so that all end.
const COUNT = 3;
const below = (count) => fc.nat(count - 1);
const variable = below(COUNT).map((k) => `v${k}`);
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (part.generate ? part : fc.constant(part)))).map((all) => all.join(""));

function term(functions) {
  const calls = functions > 0 ? [joined("f", below(functions), "()")] : [];
  const objects = functions === COUNT ? [fc.constantFrom("new Box().read()", "box.read()", "({ v0 }).v0")] : [];
  return fc.oneof(below(100).map(String), variable, joined("c", below(COUNT)), ...calls, ...objects);
}
const sum = (functions = COUNT) => joined("(", term(functions), " + 3 * ", term(functions), ") % 997");
const awaited = fc.oneof(sum(), joined("await later(", sum(), ")"));

/**
 * A statement as a cell has it, and as a script does. A script cannot declare a name twice, so it declares them all at
 * its start, and assigns.
 */
const plain = (text) => text.map((both) => ({ cell: both, script: both }));
const declaration = (word, names, value) =>
  fc.tuple(names, value).map(([target, text]) => ({
    cell: `${word} ${target}${/^\w+$/.test(target) ? ": number" : ""} = ${text};`,
    script: `(${target} = ${text});`,
    declares: target.match(/[a-z]\d/g),
  }));
const definition = below(COUNT).chain((k) =>
  fc.tuple(fc.boolean(), fc.oneof(sum(k), joined("(", variable, " = ", sum(k), ")"))).map(([isArrow, body]) => ({
    cell: isArrow ? `const f${k} = (): number => ${body};` : `function f${k}(): number { return ${body}; }`,
    script: `f${k} = () => ${body};`,
    declares: [`f${k}`],
  })),
);
const statement = fc.oneof(
  declaration("let", variable, awaited),
  declaration("const", joined("c", below(COUNT)), awaited),
  declaration("const", fc.constant("[c0, { c1 }]"), joined("[", awaited, ", { c1: ", below(100), " }]")).map(
    (each) => ({
      ...each,
      cell: each.cell.replace(" = ", ": [number, { c1: number }] = "),
    }),
  ),
  definition,
  sum()
    .filter((text) => !/box/i.test(text))
    .map((body) => ({
      cell: `class Box { read(): number { return ${body}; } }`,
      script: `Box = class { read() { return ${body}; } };`,
      declares: ["Box"],
    })),
  fc.constant({ cell: "const box: { read(): number } = new Box();", script: "box = new Box();", declares: ["box"] }),
  plain(joined(variable, fc.constantFrom(" = ", " += "), awaited, ";")),
  plain(joined("for (", variable, " of [1, 2]) ", variable, " += ", awaited, ";")),
  plain(joined("{ const v0 = 5; v1 += v0 + f", below(COUNT), "(); }")),
  plain(joined("console.log(String(", awaited, "));")),
);

const cell = fc.record({
  statements: fc.array(statement, { minLength: 1, maxLength: 5 }),
  end: fc.constantFrom("ok", "ok", "ok", "error", "interrupt", "type error"),
  at: fc.nat(),
});

/** In one cell, a name may not be declared twice, nor used before its declaration. Such a statement starts the next. */
function* split({ statements, ...rest }) {
  let open = [];
  for (const each of statements) {
    const names = each.declares ?? [];
    const mentions = (text) => names.some((name) => new RegExp(`\\b${name}\\b`).test(text));
    if (mentions(each.cell.slice(each.cell.search(/ = |{ re/)).replace("{ c1:", ""))) continue;
    // A function is hoisted, and so changes what the statements before it call.
    if (open.some((earlier) => mentions(earlier.cell)) || each.cell.startsWith("function")) {
      if (open.length > 0) yield { statements: open, end: "ok" };
      open = [];
    }
    open.push(each);
  }
  if (open.length > 0) yield { statements: open, ...rest };
}

const STOPS = {
  error: 'JSON.parse("{")',
  interrupt: 'await new Promise<number>(() => console.log("now"))',
  "type error": "Math.nothing",
};
const START = `const later = (x) => new Promise((done) => setImmediate(done, x));
  let v0 = 1, v1 = 2, v2 = 3, c0 = 4, c1 = 5, c2 = 6, f0 = () => v0, f1 = () => c1, f2 = () => v2;
  let Box = class { read() { return v1; } }, box = new Box();`;
const REPORT = "console.log([v0, v1, v2, c0, c1, c2, f0(), f1(), f2(), box.read(), new Box().read()].join());";

test("programs in cells, some of which fail or are interrupted, print what Node prints for one script", async () => {
  const ends = new Set();
  for (const program of fc.sample(fc.array(cell, { minLength: 4, maxLength: 6 }), { seed: 27, numRuns: 20 })) {
    await run(START.replace("(x)", "(x: number)").replace("Promise(", "Promise<number>("));
    let [script, printed] = [START, ""];
    for (const { statements, end, at } of program.flatMap((each) => [...split(each)])) {
      const texts = statements.map((each) => each.cell);
      // The stop replaces a statement's value where it has one, so that the statement itself is cut short.
      const finished = end === "ok" ? texts.length : at % texts.length;
      if (end !== "ok") {
        const cut = texts[finished].replace(/(: number = )(.*);$/, `$1$2 * (${STOPS[end]});`);
        texts[finished] = cut === texts[finished] || /f\d\(|read/.test(cut) ? `${STOPS[end]}; ${texts[finished]}` : cut;
      }
      const code = `${texts.join("\n")}\nundefined`;
      const { text, ename } = await (end === "interrupt" ? interrupt : run)(code);
      const expected = { ok: undefined, error: "SyntaxError", interrupt: "Interrupted", "type error": "CompileError" };
      expect(ename, code).toBe(expected[end]);
      ends.add(end);

      const ran = statements.slice(0, end === "type error" ? 0 : finished);
      script += `\n${ran.map((each) => each.script).join("\n")}\n${REPORT}`;
      printed += text.replace("now\n", "") + (await run(REPORT)).text;
    }
    expect(printed, script).toBe(String(execFileSync(process.execPath, ["--input-type=module", "--eval", script])));
  }
  expect(ends.size).toBe(4);
});
