#!/usr/bin/env node
import "../platform/restart.js";
import { readdirSync, readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { SmorphError } from "../core/errors.js";
import { packagePath } from "../platform/files.js";

const { version, description } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
const program = new Command("smorph")
  .description(description)
  .version(version)
  .exitOverride()
  .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, "smorph:")) })
  .addHelpText("after", "\nExample:\n  smorph analyze flows.csv");

// Each file in commands/ adds one command, and leaves heavy imports until that command runs.
const folder = new URL("commands/", import.meta.url);
for (const file of readdirSync(folder).filter((name) => name.endsWith(".js"))) {
  const { register } = await import(new URL(file, folder).href);
  register(program);
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof SmorphError) console.error(`smorph: ${error.message}`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
