import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { type Browser, chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { cliPath } from "../support.js";

/** For `expect.poll`: far longer than a busy machine needs, since only a hang should fail. */
export const PATIENT = { timeout: 120_000, interval: 100 };

/** Runs a program without blocking the test runner. It rejects, with the output, unless the status is 0. */
export function run(command, args, options = {}) {
  return promisify(execFile)(command, args, { maxBuffer: 2 ** 28, ...options }).catch((error) => {
    error.message += error.stdout;
    throw error;
  });
}

export const runSmorph = (args, options = {}) => run(process.execPath, [cliPath, ...args], options);

/** An empty folder that lasts as long as the file's tests. */
export function sharedFolder() {
  const folder = mkdtempSync(join(tmpdir(), "smorph-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** An environment in which Jupyter reads and writes none of the user's settings. */
export function jupyterEnvironment(folder) {
  const own = ["CONFIG", "DATA", "RUNTIME"].map((kind) => [`JUPYTER_${kind}_DIR`, join(folder, `.jupyter-${kind}`)]);
  return { ...process.env, ...Object.fromEntries(own) };
}

/** Starts `smorph lab` until the test ends, and gives the server's address. */
export async function startLab(folder, cli = cliPath, variables = {}, moreFlags = []) {
  const flags = ["--no-browser", "--allow-root", "--ip=127.0.0.1", ...moreFlags];
  const env = { ...jupyterEnvironment(folder), ...variables };
  const lab = spawn(process.execPath, [cli, "lab", ...flags], { cwd: folder, env });
  const ended = once(lab, "exit");
  onTestFinished(async () => {
    lab.kill();
    await ended;
  });
  let log = "";
  lab.stderr.on("data", (text) => {
    log += text;
  });
  const address = /http:\/\/127\.0\.0\.1:\d+\/\S*token=\w+/;
  await expect.poll(() => log, PATIENT).toMatch(address);
  return new URL(address.exec(log)[0]);
}

let browser: Browser;
afterAll(() => browser?.close());

/** Opens a report with the network off, and waits for its plots. A request that leaves it counts among `problems`. */
export async function openReport(path, options = {}) {
  const { page, problems } = await openPage({ offline: true, ...options });
  const address = pathToFileURL(path).href;
  page.on("request", (request) => {
    if (request.url() !== address && !/^(data|blob):/.test(request.url())) problems.push(`request: ${request.url()}`);
  });
  await page.goto(address);
  if (options.javaScriptEnabled !== false) await page.waitForSelector("body.drawn");
  return { page, problems };
}

/** A new page in Chromium, with the errors and dialogs that it raises gathered in `problems`. */
export async function openPage(options = {}) {
  browser ??= await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
  page.setDefaultTimeout(PATIENT.timeout);
  const problems = [];
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("dialog", (dialog) => {
    problems.push(`dialog: ${dialog.message()}`);
    dialog.accept();
  });
  return { page, problems };
}
