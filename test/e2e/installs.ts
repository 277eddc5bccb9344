import { writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { toolPath } from "../../scripts/tools.mjs";
import { packagePath } from "../../src/platform/files.js";
import { run } from "./support.js";

// As in a user's shell, where npm has set nothing about this checkout.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(npm_(package|lifecycle|config_local|execpath|node_execpath)|INIT_CWD|NODE_(ENV|PATH))/.test(name),
);
export const usersEnv = {
  ...Object.fromEntries(inherited),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
};

/** A user's shell with Node 24, npm 12 and tsx. */
export const currentEnv = { ...usersEnv, PATH: toolPath(".bin") + delimiter + process.env.PATH };

export const pnpm = toolPath(`@pnpm/exe.linux-${process.arch}`, "pnpm");

/** Packs a checkout into a folder, and gives the tarball's path. */
export async function pack(folder, cwd = packagePath()) {
  const { stdout } = await run("npm", ["pack", "--silent", "--pack-destination", folder], { cwd, env: usersEnv });
  return join(folder, stdout.trim());
}

/** Makes an empty folder a project, and runs a command that installs into it. */
export function install(cwd, [command, ...args], env = usersEnv) {
  writeFileSync(join(cwd, "package.json"), '{ "private": true }\n');
  return run(command, args, { cwd, env });
}

/** As the README says. */
export const installWithPnpm = async (cwd) => install(cwd, [pnpm, "add", "--allow-build=zeromq", await pack(cwd)]);
