// JupyterLab shows many notebooks in one page, and a copy of a notebook holds the very same outputs.

/**
 * Whether an element belongs to the notebook at this path, or with no path, to no notebook. A page's scripts cannot reach
 * JupyterLab's documents, so this goes by the tooltip of the element's tab. It is false until that has been written.
 */
export function isInNotebook(element: Element, path: string | undefined): boolean {
  if (path === undefined) return !element.closest(".jp-NotebookPanel");
  if (document.querySelectorAll(".jp-NotebookPanel").length <= 1) return true;
  const panel = element.closest(".lm-DockPanel-widget");
  const tab = panel && document.querySelector<HTMLElement>(`.lm-TabBar-tab[data-id="${CSS.escape(panel.id)}"]`);
  // "Name: …" and "Path: …" for a notebook, and "For Notebook: NAME" for a view of one output; in the reader's language.
  const [name, ownPath] = (tab?.title ?? "").split("\n").map((line) => line.replace(/^.*?(: |：)/, ""));
  return ownPath === undefined ? name === path.split("/").at(-1) : ownPath === path;
}
