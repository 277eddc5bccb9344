import { join, resolve } from "node:path";
import type { Command } from "commander";

export function register(program: Command): void {
  program
    .command("kernel")
    .description("register the notebook kernel for VS Code, Jupyter and other front ends")
    .option("--prefix <folder>", "register it in this Python environment (default: for the current user)")
    .addHelpText("after", "\nExample:\n  smorph kernel")
    .action(async ({ prefix }: { prefix?: string }) => {
      const { installKernel, jupyterDataFolder } = await import("../../jupyter/spec.js");
      const { KERNEL } = await import("../../display/nbformat.js");
      const folder = installKernel(resolve(prefix ? join(prefix, "share", "jupyter") : jupyterDataFolder()));
      console.log(`Registered the kernel "${KERNEL.display_name}" in ${folder}`);
    });
}
