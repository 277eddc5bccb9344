import { spawn } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { AWKWARD, saveNotebook } from "../jupyter/support.js";
import { TEAMS } from "../plots/support.js";
import { cliPath, scratchFolder } from "../support.js";
import { openReport, PATIENT, run, runSmorph, sharedFolder } from "./support.js";

describe("the report of the main job", () => {
  const path = join(sharedFolder(), "report.html");
  beforeAll(() => runSmorph(["analyze", "economy-50", "--out", path]));

  test("draws every plot offline with no error, and its slider moves", async () => {
    const { page, problems } = await openReport(path);
    const plots = await page.locator("figure.plot").all();
    expect(plots.length).toBeGreaterThan(2);
    for (const plot of plots) expect(await plot.locator(".main-svg :is(.trace, .hm)").count()).toBeGreaterThan(0);

    const heading = page.locator(".smorph-explorer h4").first();
    await page.getByLabel("Step of the morph").press("End");
    await expect.poll(() => heading.textContent(), PATIENT).toMatch(/The landscape at step [1-9]/);
    expect(problems).toEqual([]);
  });

  test("says on its first screen what was solved, how well, and what the landscape is like", async () => {
    const { page } = await openReport(path, { viewport: { width: 1280, height: 720 } });
    const parts = [
      /linear ordering problem/,
      /SMorph (found|ended)/,
      /The landscape (is|has)/,
      /Hill climbs that reach/,
    ];
    for (const part of parts) {
      const { y, height } = await page.getByText(part).first().boundingBox();
      expect(y + height, String(part)).toBeLessThan(720);
    }
  });

  test("fits a phone, and unfolds its code", async () => {
    const { page } = await openReport(path, { viewport: { width: 360, height: 740 } });
    expect(await page.locator("details .hljs-keyword:visible").count()).toBe(0);
    await page.getByText("Show all code").click();
    expect(await page.locator("details .hljs-keyword:visible").count()).toBeGreaterThan(0);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
  });

  test.each([
    ["in print", "print", {}],
    ["without scripts", "screen", { javaScriptEnabled: false }],
  ])("shows an image of every plot %s", async (_, media, options) => {
    const { page } = await openReport(path, options);
    await page.emulateMedia({ media });
    expect(await page.locator(".plot > img:visible").count()).toBe(await page.locator(".plot").count());
    expect(await page.locator(".js-plotly-plot:visible").count()).toBe(0);
  });
});

describe("the report of a league with long names and ties", () => {
  const folder = sharedFolder();
  const path = join(folder, "league.html");
  const teams = ["", "FC ", "Real "].flatMap((start) => TEAMS.map((team) => start + team));
  const phone = { viewport: { width: 360, height: 640 } };
  beforeAll(() => {
    const won = (a, b) => a !== b && (a * a * 7 + b * 13 + a * b) % 11 < 4;
    const games = teams.flatMap((winner, a) => teams.flatMap((loser, b) => (won(a, b) ? `${winner},${loser}` : [])));
    writeFileSync(join(folder, "league.csv"), ["winner,loser", ...games].join("\n"));
    return runSmorph(["analyze", join(folder, "league.csv"), "--out", path]);
  });

  test("has its verdict on a phone's first screen, and its tables within the width", async () => {
    const { page } = await openReport(path, phone);
    const { y, height } = await page.getByText(/orders tie for the best/).boundingBox();
    expect(y + height).toBeLessThan(640);
    const edges = await page
      .locator("table")
      .evaluateAll((all) => all.map((table) => table.getBoundingClientRect().right));
    expect([edges.length, Math.max(...edges) <= 340]).toEqual([2, true]);
  });

  test.each([360, 1280])("compares two orders by names that are whole and apart, at %i pixels", async (width) => {
    const { page } = await openReport(path, { viewport: { width, height: 900 } });
    await page.getByLabel("Step of the morph").press("End");
    const figure = page.locator(".solutions .main-svg").first();
    await expect
      .poll(async () => {
        await page.locator(".peak").last().dispatchEvent("click");
        return figure.waitFor({ timeout: 5000 }).then(
          () => true,
          () => false,
        );
      }, PATIENT)
      .toBe(true);
    await page.locator(".solutions .annotation text").nth(teams.length).waitFor();
    const frame = await figure.boundingBox();
    const texts = await page
      .locator(".solutions :is(.annotation, .ytick, .xtick, .g-ytitle) text")
      .evaluateAll((all) => all.map((text) => ({ words: text.textContent, ...text.getBoundingClientRect().toJSON() })));
    const names = texts.flatMap(({ words }) => /^\d+\. (.+)/.exec(words)?.[1] ?? []);
    expect(new Set(names).size).toBe(teams.length);
    expect(texts.filter(({ left, right }) => left < frame.x || right > frame.x + frame.width)).toEqual([]);
    const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && Math.abs(a.top - b.top) < 9;
    expect(texts.filter((a) => texts.some((b) => overlap(a, b)))).toEqual([]);
  });

  test("on paper repeats a table's headings, and says nothing of controls or options", async () => {
    const { page } = await openReport(path);
    expect(await page.locator("main").innerText()).toContain("Press Play");
    expect(await page.locator("main").innerHTML()).not.toMatch(/raise samples/);
    const pdf = join(folder, "league.pdf");
    await page.pdf({ path: pdf, width: "210mm", height: "140mm" });
    const { stdout } = await run("pdftotext", ["-layout", pdf, "-"]);
    const sheets = stdout.split("\f").filter((sheet) => /^ *\d+ .* \d+ to \d+$/m.test(sheet));
    expect(sheets.length).toBeGreaterThan(1);
    for (const sheet of sheets) expect(sheet).toMatch(/place +label +in ties/);
    expect(stdout).not.toMatch(/Press Play|The curve is|Click/);
  });
});

test("awkward labels and an awkward file name stay text", async () => {
  const cwd = scratchFolder();
  const name = '<img src=x onerror=alert(1)> a"b 50%_$ `x` $y$';
  const quoted = AWKWARD.map((label) => `"${label.replaceAll('"', '""')}"`);
  const rows = quoted.map((label, i) => [label, ...quoted.map((_, j) => (i === j ? 0 : (7 * i + 3 * j * j) % 11))]);
  writeFileSync(join(cwd, `${name}.csv`), [["", ...quoted], ...rows].join("\n"));
  const { stdout } = await runSmorph(["analyze", `${name}.csv`], { cwd });
  const { page, problems } = await openReport(stdout.trim());
  expect(await page.locator("h1").textContent()).toContain(name);
  const text = await page.locator("main").innerText();
  for (const label of AWKWARD) expect(text).toContain(label);
  expect([await page.locator('img[src="x"]').count(), problems]).toEqual([0, []]);
});

test("in a report, tables sort, filter and page, an update stands, and interact shows its first result", async () => {
  const cwd = scratchFolder();
  const path = saveNotebook(cwd, [
    `import { interact, show } from "smorph/notebook";
     const labels = ${JSON.stringify(AWKWARD)};
     await show(Array.from({ length: 100 }, (_, k) => ({ k, label: labels[k % 6] })));
     const status = show("begun");
     for (let k = 0; k <= 1000; k++) status.update("at " + k);
     await interact({ label: labels }, () => ({ data: [{ type: "bar", y: [1] }] }));`,
  ]);
  await runSmorph(["report", path]);
  const { page, problems } = await openReport(join(cwd, "study.html"), { viewport: { width: 360, height: 740 } });
  const column = (k) => page.locator(`td:nth-child(${k})`).allTextContents();
  await page.getByRole("button", { name: "Next page" }).click();
  expect([(await column(1))[0], (await column(2)).slice(0, 6)]).toEqual(["12", AWKWARD]);
  await page.getByRole("searchbox").fill("<b>, k > 80");
  await page.locator("th button").first().dblclick();
  expect(await column(1)).toEqual(["97", "91", "85"]);
  expect(await page.locator(".output .prose").allTextContents()).toEqual(["at 1000"]);
  await page.locator("smorph-interact .js-plotly-plot .bars").waitFor();
  expect([await page.locator("option").allTextContents(), await page.locator("select").isDisabled()]).toEqual([
    AWKWARD,
    true,
  ]);
  expect(await page.locator("smorph-interact [role=status]").count()).toBe(0);
  expect([await page.evaluate("document.documentElement.scrollWidth"), problems]).toEqual([360, []]);
});

describe("a notebook that goes wrong", () => {
  const NOTE_PID = 'import { writeFileSync } from "node:fs"; writeFileSync("pid", String(process.pid));';
  /** An orphan that has ended may linger as a zombie, where nothing collects it. */
  const isRunning = (cwd) =>
    run("ps", ["-o", "state=", "-p", readFileSync(join(cwd, "pid"), "utf8")]).then(
      ({ stdout }) => !stdout.startsWith("Z"),
      () => false,
    );

  test.each([
    ["throws", 'throw new RangeError("too far");', [], "RangeError: too far"],
    ["does not compile", 'const n: number = "one";', [], "not assignable"],
    ["ends the kernel", "process.exit(3);", [], "the kernel ended with status 3"],
    ["hangs", "await null; for (;;);", ["--timeout", "20"], "still running after 20 s"],
  ])("a cell that %s is shown, with no report and no kernel left", async (_, code, flags, message) => {
    const cwd = scratchFolder();
    const path = saveNotebook(cwd, ["# Title", NOTE_PID, code]);
    const before = readFileSync(path, "utf8");
    const failure = await runSmorph(["report", path, ...flags]).catch((error) => error);
    expect(failure.code).toBe(1);
    for (const part of ["cell 3", code, message]) expect(failure.stderr).toContain(part);
    expect([readFileSync(path, "utf8"), existsSync(join(cwd, "study.html"))]).toEqual([before, false]);
    expect(await isRunning(cwd)).toBe(false);
  });

  test("a cell that needs a click in the explorer is told why it failed, and what to do", async () => {
    const cells = [
      `import { lop } from "smorph"; import { explore } from "smorph/notebook";
const explorer = await explore(lop.generate({ n: 8 }), { effort: 0.05, moments: 2 });`,
      "const { peak } = explorer.selection;",
      "peak!.solution",
    ];
    const { stderr } = await runSmorph(["report", saveNotebook(scratchFolder(), cells)]).catch((error) => error);
    expect(stderr).toMatch(/cell 3 failed.*TypeError.*nobody to click a peak.*Copy as code/s);
  });

  test("a kernel does not outlive a report that is killed", async () => {
    const cwd = scratchFolder();
    const path = saveNotebook(cwd, [NOTE_PID, 'writeFileSync("spinning", ""); await null; for (;;);']);
    const report = spawn(process.execPath, [cliPath, "report", path], { stdio: "ignore" });
    await expect.poll(() => existsSync(join(cwd, "spinning")), PATIENT).toBe(true);
    expect(await isRunning(cwd)).toBe(true);
    report.kill("SIGKILL");
    await expect.poll(() => isRunning(cwd), PATIENT).toBe(false);
  });
});
