import type { Command } from "commander";
import type { PaceOptions } from "../../instrument/pace/pace.js";
import { writeWhole } from "../../platform/files.js";
import { toCsv } from "../../tables/csv.js";
import { printable } from "../describe-run.js";
import type { RunFlags } from "../instance.js";
import { addRunFlags, loadInstance, loadRunOptions } from "../instance.js";
import { jsonOption, number } from "../options.js";
import { checkOutputPath } from "../output.js";
import { showProgress } from "../progress.js";

type Flags = RunFlags & Pick<PaceOptions, "method" | "effort" | "workers"> & { snapshots?: number; out?: string };

async function act(file: string | undefined, flags: Flags): Promise<void> {
  const { pace } = await import("../../instrument/pace/pace.js");
  const { paceResultText, lossText } = await import("../../report/pace-text.js");
  const { locate } = await import("../../formats/locate.js");
  for (const input of [file, flags.initial])
    if (flags.out !== undefined) checkOutputPath(flags.out, input && locate(input));
  const { method, effort, snapshots, workers } = flags;
  const study = await pace(await loadInstance(file, flags), {
    ...(await loadRunOptions(flags)),
    method,
    effort,
    snapshots,
    workers,
    onProgress: showProgress(),
  });
  const {
    steps,
    crossings,
    run: { steps: _, target, measures, snapshots: taken, ...run },
    ...findings
  } = study;
  if (flags.out !== undefined) writeWhole(flags.out, toCsv(steps));
  if (flags.json)
    console.log(JSON.stringify({ ...run, ...findings, ...(flags.out === undefined && { steps: steps.objects() }) }));
  else if (flags.out === undefined) process.stdout.write(toCsv(steps));
  else console.log([paceResultText(study), ...lossText(study).split("\n\n")].map(printable).join("\n\n"));
}

export function register(program: Command): void {
  const command = program
    .command("pace")
    .description(
      "run SMorph, and set its solution beside the optimum at every step, or beside the best found at snapshots",
    )
    .argument("[file]", "an instance file or a benchmark's name (default: a bundled instance)")
    .option("--out <file>", "write the rows to this CSV file, and print the findings (default: print the rows)")
    .option("--method <name>", "count, prove or search (default: the first that is affordable)")
    .option("--effort <factor>", "scales what proofs and searches may spend (default: 1)", number)
    .option("--snapshots <n>", "for the method search (default: 41)", number)
    .option("--workers <n>", "threads to search on (default: one a core)", number)
    .addOption(jsonOption())
    .addHelpText("after", "\nExample:\n  smorph pace economy-50 --algorithm smorph-r --out pace.csv");
  addRunFlags(command).action(act);
}
