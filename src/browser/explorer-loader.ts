// The script of an explorer's output. It only fetches the explorer's code, once for the page.
import { defineElement } from "./element.js";
import type { Mount } from "./explorer.js";
import { sourceOf } from "./sources.js";

let loading: Promise<Mount | undefined> | undefined;

async function load(): Promise<Mount | undefined> {
  const source = await sourceOf("explorer");
  if (!source) return undefined;
  new Function(source)();
  return (globalThis as unknown as { smorphExplorer(source: string): Mount }).smorphExplorer(source);
}

defineElement("smorph-explorer", (holder) => {
  loading ??= load();
  const mounted = loading.then((mount) => (holder.isConnected ? mount?.(holder) : undefined)).catch(console.error);
  return () => void mounted.then((detach) => detach?.());
});
