import { setFlagsFromString } from "node:v8";

/**
 * V8 would spend much of a short program's time on optimising code, such as Plotly's, that runs only briefly. This makes
 * it wait ten times as long before it optimises. A long computation loses next to nothing.
 */
export function optimizeLater(): void {
  const isNode20 = process.versions.node.startsWith("20.");
  setFlagsFromString(isNode20 ? "--interrupt-budget=700000" : "--invocation-count-for-turbofan=30000");
}
