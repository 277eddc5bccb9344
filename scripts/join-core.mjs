// Joins the core's compiled files into one, since Node takes a millisecond to import each. Every file stays in its
// place as a re-export, so the rest of the package shares the core's state.
import { isAbsolute, relative, resolve } from "node:path";
import { rolldown } from "rolldown";

// The platform's files import the first two, so joining them would make a circle. The third is loaded when first used.
const APART = ["dist/core/errors.js", "dist/core/platform.js", "dist/problems/lop/proof/sparse/prover.js"].map((path) =>
  resolve(path),
);
const external = (id, _, isResolved) => (isResolved ? APART.includes(id) : !id.startsWith(".") && !isAbsolute(id));
const settings = { external, treeshake: false, preserveEntrySignatures: "strict", makeAbsoluteExternalsRelative: true };

const { output } = await (await rolldown({ ...settings, input: resolve("dist/api/core.js") })).generate();
const files = output[0].moduleIds.filter((id) => !id.startsWith("\0"));
const input = Object.fromEntries(files.map((file) => [relative("dist", file).slice(0, -".js".length), file]));
await (await rolldown({ ...settings, input })).write({
  dir: "dist",
  chunkFileNames: "core/[name].js",
  minifyInternalExports: false,
  hoistTransitiveImports: false,
  codeSplitting: { groups: [{ name: "joined", test: /./ }] },
});
