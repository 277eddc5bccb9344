// `smorph analyze` in the folder where `npm start` was typed, so that relative paths mean what they say.
import "../dist/platform/restart.js";

process.chdir(process.env.INIT_CWD ?? ".");
process.argv.splice(2, 0, "analyze");
await import("../dist/cli/main.js");
