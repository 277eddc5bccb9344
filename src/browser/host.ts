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

export const isReport = (): boolean => "smorphReport" in document.body.dataset;
