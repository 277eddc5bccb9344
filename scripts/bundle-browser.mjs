// Bundles src/browser/NAME.ts, with all that it imports, into dist/browser/NAME.js: one script that a page can inline.
import { resolve } from "node:path";
import { build } from "rolldown";

const BUNDLES = ["explorer", "explorer-loader", "interact", "jupyter", "progress", "report", "table", "widget-model"];
// anywidget imports this one.
const MODULES = ["widget-model"];

await build(
  BUNDLES.map((name) => ({
    input: `src/browser/${name}.ts`,
    platform: "browser",
    // package.json points this into dist/, which would bring a second copy of the core's errors and state.
    resolve: { alias: { "#platform": resolve("src/platform/web.ts") } },
    output: { file: `dist/browser/${name}.js`, format: MODULES.includes(name) ? "es" : "iife", minify: true },
  })),
);
