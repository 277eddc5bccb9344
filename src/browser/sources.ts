// Large code stays out of the outputs. A report holds it once, gzipped, and Jupyter serves it from the kernel's folder.
import { jupyterUrl } from "./host.js";

/** Text that was gzipped, and written in base 64. */
export function unpacked(packed: string): Promise<string> {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
}

/** It gives nothing outside Jupyter and reports. */
export async function sourceOf(name: "plotly" | "explorer"): Promise<string | undefined> {
  const packed = document.getElementById(`${name}Source`)?.textContent;
  if (packed) return unpacked(packed);
  const base = jupyterUrl();
  if (base === undefined) return undefined;
  const response = await fetch(`${decodeURIComponent(base)}kernelspecs/smorph/${name}.js`);
  return response.ok ? response.text() : undefined;
}
