// Compiles the LOP kernel once for each kind of lane, and the kernel of its walks.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const compiler = createRequire(import.meta.url).resolve("assemblyscript/bin/asc.js");
const source = "src/problems/lop/kernel/assembly";
const options = [
  "-O3 --noAssert --runtime stub --enable simd --importMemory --use abort= --disableWarning 112",
  // Folds constants into addresses even where the sum is used twice, which shortens the vector loops by a fifth.
  "--runPasses optimize-added-constants-propagate",
].flatMap((line) => line.split(" "));

const folder = "dist/problems/lop/kernel";
const binaries = {};
// One process a build, because the compiler remembers library files by name.
for (const name of ["uint16", "int32", "float64", "walks"]) {
  const [entry, lanes] = name === "walks" ? ["walks/index.ts", "int32"] : ["index.ts", name];
  const output = `${folder}/${name}.wasm`;
  const files = [`${source}/${entry}`, "--lib", `${source}/${lanes}`, "-o", output];
  execFileSync(process.execPath, [compiler, ...files, ...options], { stdio: "inherit" });
  binaries[name] = readFileSync(output, "latin1");
  rmSync(output);
}
// Escaped, so that the bytes survive a page in any encoding.
const escaped = (character) => `\\x${character.charCodeAt(0).toString(16)}`;
const text = JSON.stringify(binaries).replace(/[\x7f-\xff]/g, escaped);
writeFileSync(`${folder}/binaries.js`, `export const binaries = ${text};\n`);
