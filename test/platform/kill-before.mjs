// With `node --import`, this kills the process before its KILL_BEFORE-th change to the file system.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

// writeFileSync opens a file and then calls writeSync, so a kill also comes between those.
const CHANGES = "appendFile copyFile cp link mkdir rename rm rmdir symlink truncate unlink write writeFile".split(" ");
let left = Number(process.env.KILL_BEFORE);

for (const name of CHANGES.map((change) => `${change}Sync`)) {
  const change = fs[name];
  fs[name] = (...args) => {
    if (--left === 0) process.kill(process.pid, "SIGKILL");
    return change(...args);
  };
}
syncBuiltinESMExports();
