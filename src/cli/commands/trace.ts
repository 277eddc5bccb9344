import type { Command } from "commander";
import { writeWhole } from "../../platform/files.js";
import { toCsv } from "../../tables/csv.js";
import { describeRun } from "../describe-run.js";
import type { RunFlags } from "../instance.js";
import { addRunFlags, loadInstance, loadRunOptions } from "../instance.js";
import { jsonOption } from "../options.js";
import { checkOutputPath } from "../output.js";
import { showProgress } from "../progress.js";

export function register(program: Command): void {
  const command = program
    .command("trace")
    .description("run SMorph, and write a row for the initial instance and for every iteration")
    .argument("[file]", "an instance file or a benchmark's name (default: a bundled instance)")
    .option("--out <file>", "write the rows to this CSV file, and print the result (default: print the rows)")
    .addOption(jsonOption())
    .addHelpText("after", "\nExample:\n  smorph trace economy-100 --algorithm smorph-r --out trace.csv");
  addRunFlags(command).action(async (file: string | undefined, flags: RunFlags & { out?: string }) => {
    const { trace } = await import("../../instrument/trace.js");
    const { bestKnown } = await import("../../formats/benchmarks/best-known.js");
    const { locate } = await import("../../formats/locate.js");
    for (const input of [file, flags.initial])
      if (flags.out !== undefined) checkOutputPath(flags.out, input && locate(input));
    const options = { ...(await loadRunOptions(flags)), snapshots: 0, onProgress: showProgress() };
    const { steps, target, measures, snapshots, ...run } = await trace(await loadInstance(file, flags), options);
    if (flags.out !== undefined) {
      writeWhole(flags.out, toCsv(steps));
      console.log(flags.json ? JSON.stringify(run) : describeRun(run, bestKnown(run.instance)));
    } else if (flags.json) console.log(JSON.stringify({ ...run, steps: steps.objects() }));
    else process.stdout.write(toCsv(steps));
  });
}
