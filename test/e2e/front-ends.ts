// Drives a notebook in the JupyterLab and Notebook 7 that pip installs, with smorph installed from a tarball.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished } from "vitest";
import { saveNotebook } from "../jupyter/support.js";
import { scratchFolder } from "../support.js";
import { install, pack } from "./installs.js";
import { installJupyter, pipEnvironment } from "./pip.js";
import { openPage, PATIENT, sharedFolder, startLab } from "./support.js";

/** Without these, JupyterLab would ask the network for news, updates and extensions. */
const FLAGS = [
  "--LabApp.expose_app_in_browser=True",
  "--JupyterNotebookApp.expose_app_in_browser=True",
  "--LabApp.news_url=None",
  "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
  "--LabApp.extension_manager=readonly",
];

/**
 * Opens a notebook of these cells, by name, outside the project. `app` is "lab" or "notebooks", `widgets` is
 * "anywidget", "ipywidgets" or "neither", and the other options are Playwright's for a page.
 */
export async function openNotebook(cli, cells, { app = "lab", widgets = "neither", ...pageOptions } = {}) {
  const folder = scratchFolder();
  const path = saveNotebook(folder, Object.values(cells));
  const server = await startLab(folder, cli, pipEnvironment(widgets), FLAGS);
  // Tall enough for every cell, since these front ends detach what is out of sight.
  const { page, problems } = await openPage({ viewport: { width: 1280, height: 6000 }, ...pageOptions });
  onTestFinished(() => page.close());
  const cell = (name) => page.locator(".jp-Notebook .jp-CodeCell").nth(Object.keys(cells).indexOf(name));
  const output = (name) => cell(name).locator(".jp-Cell-outputArea");
  const command = (id, args = {}) =>
    page.evaluate(([id, args]) => void window.jupyterapp.commands.execute(id, args), [id, args]);
  const status = () => page.evaluate(() => window.jupyterapp.shell.currentWidget.sessionContext.session.kernel.status);
  const finished = (name) => cell(name).locator(".jp-InputPrompt", { hasText: /\d/ }).waitFor();

  async function runCell(name) {
    await cell(name).locator(".cm-content").click();
    await page.keyboard.press("Control+Enter");
  }

  /** Runs a cell to its end, and gives its output's text. */
  async function evaluate(name) {
    const prompt = () => cell(name).locator(".jp-InputPrompt").textContent();
    const before = await prompt();
    await runCell(name);
    await expect.poll(async () => /\d/.test(await prompt()) && (await prompt()) !== before, PATIENT).toBe(true);
    return (await output(name).locator(".jp-OutputArea-output").allInnerTexts()).join("\n").trim();
  }

  /** Loads the page afresh. The kernel lives on. */
  async function open() {
    await page.goto(`${server.origin}/${app === "lab" ? "lab/tree" : app}/study.ipynb${server.search}`);
    await page.waitForFunction(() => {
      const kernel = window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel;
      return kernel?.connectionStatus === "connected" && kernel.status === "idle";
    });
  }

  /** Gives the saved file's text. */
  async function save() {
    const before = statSync(path).mtimeMs;
    await page.evaluate(() => window.jupyterapp.shell.currentWidget.context.save());
    expect(statSync(path).mtimeMs).toBeGreaterThan(before);
    return readFileSync(path, "utf8");
  }

  const interrupt = () => page.locator('[data-command="notebook:interrupt-kernel"]').first().click();
  const restart = () => page.evaluate(() => window.jupyterapp.shell.currentWidget.sessionContext.restartKernel());
  await open();
  return {
    page,
    problems,
    path,
    cell,
    output,
    runCell,
    finished,
    evaluate,
    command,
    status,
    interrupt,
    restart,
    save,
    open,
  };
}

/** Installs Jupyter and the package before a file's tests, and gives `openNotebook` for them. */
export function installedJupyter() {
  const project = sharedFolder();
  beforeAll(() =>
    Promise.all([installJupyter(), pack(project).then((tarball) => install(project, ["npm", "install", tarball]))]),
  );
  return (cells, options = {}) => openNotebook(join(project, "node_modules", ".bin", "smorph"), cells, options);
}
