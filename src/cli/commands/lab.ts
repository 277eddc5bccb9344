import type { Command } from "commander";

export function register(program: Command): void {
  program
    .command("lab")
    .description("start JupyterLab or Jupyter Notebook with the kernel ready")
    .argument("[arguments...]", "passed on to Jupyter")
    .option("--folder <folder>", "where to work; it gets the examples if it holds no notebook", ".")
    .allowUnknownOption()
    .addHelpText("after", "\nExample:\n  smorph lab --folder study --no-browser --port 8899")
    .action(async (passedOn: string[], { folder }: { folder: string }) => {
      const { findJupyter, runJupyter, supplyExamples } = await import("../../jupyter/lab.js");
      const application = findJupyter();
      if (supplyExamples(folder)) console.error("smorph: the folder held no notebook, so it now has the examples");
      process.exitCode = await runJupyter(application, folder, passedOn);
    });
}
