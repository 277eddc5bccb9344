// What kind of page an output is in.

/** The settings that JupyterLab and Notebook 7 write into their page. */
export interface JupyterSettings {
  baseUrl: string;
  federated_extensions?: { name: string }[];
}

export function jupyterSettings(): JupyterSettings | undefined {
  const text = document.getElementById("jupyter-config-data")?.textContent;
  return text ? JSON.parse(text) : undefined;
}

/** Notebook 6 has it on the body. There is none in a page without a server, such as a report or an export. */
export const jupyterUrl = (): string | undefined => jupyterSettings()?.baseUrl ?? document.body.dataset.baseUrl;

export const isJupyter = (): boolean => jupyterUrl() !== undefined;

/** The page's colour, if Jupyter has a dark theme. */
export function darkPageColor(): string | undefined {
  if (document.body.dataset.jpThemeLight !== "false") return undefined;
  return getComputedStyle(document.body).getPropertyValue("--jp-layout-color0").trim();
}

export function onThemeChange(listener: () => void): void {
  new MutationObserver(listener).observe(document.body, { attributeFilter: ["data-jp-theme-name"] });
}
