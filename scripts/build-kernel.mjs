// Compiles the LOP kernel once for each kind of lane.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";

const compiler = createRequire(import.meta.url).resolve("assemblyscript/bin/asc.js");
const source = "src/problems/lop/kernel/assembly";
const options = [
  "-O3 --noAssert --runtime stub --enable simd --importMemory --use abort= --disableWarning 112",
  // Folds constants into addresses even where the sum is used twice, which shortens the vector loops by a fifth.
  "--runPasses optimize-added-constants-propagate",
].flatMap((line) => line.split(" "));

// One process a build, because the compiler remembers library files by name.
for (const lanes of ["uint16", "int32", "float64"]) {
  const files = [`${source}/index.ts`, "--lib", `${source}/${lanes}`, "-o", `dist/problems/lop/kernel/${lanes}.wasm`];
  execFileSync(process.execPath, [compiler, ...files, ...options], { stdio: "inherit" });
}
