import type { Command } from "commander";
import type { Instance } from "../core/problem.js";
import { READ_OPTIONS, type ReadOptions } from "../formats/text/source.js";
import type { RunOptions } from "../run/options.js";
import { addRunOptions, runOptions } from "./algorithm.js";

/** The flags that say how to read an instance's file. */
export type InstanceFlags = Omit<ReadOptions, "onNotice" | "onRead">;

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** Adds the flags that say how to read an instance. */
export function addInstanceOptions(command: Command): Command {
  return command
    .option("--problem <name>", "lop, tsp, max-tsp, qubo, maxcut or qap (default: from the file, else lop)")
    .option(
      "--format <name>",
      "lolib, matrix, pairs, preflib, mtx, tsplib, edges or qaplib (default: from the content)",
    )
    .option("--sheet <name>", "the sheet of a workbook, by name or by number from 1 (default: the only one in use)")
    .option("--range <cells>", "the square block of numbers, such as C8:BU78; the names are to its left")
    .option("--zero <text>", "a mark that stands for zero, such as ...; may be repeated", repeated)
    .option("--transpose", "the rows are the destinations")
    .option("--no-transpose", "the rows are the origins, whatever the table's corner says")
    .option("--where <column=value>", "use only such rows; also with !=, <, <=, > or >=; may be repeated", repeated)
    .option("--unranked <place>", "last: on a ballot, a ranked candidate beats an unranked one (default: neither wins)")
    .option("--encoding <label>", "such as windows-1250 (default: UTF-8 or UTF-16, else windows-1252)")
    .option("--decimal <mark>", '"." or "," (default: from the numbers)')
    .option("--headers <edges>", "where a table has names: top, left, both or none (default: from the content)")
    .option("--totals <action>", "drop or keep a totals row and column (default: from their names and sums)")
    .option("--unmatched <action>", "rows and columns without a partner: drop, keep, or pair by position")
    .option("--items <a,b>", "the two columns of names, by header or by number from 1 (default: from the header)")
    .option("--scores <x,y>", "their columns of scores; the higher wins (default: from the header)")
    .option("--winner <column>", "the column that says which side won (default: from the header)")
    .option("--weight <column>", "the pairs' weights, none, or the scores' margin (default: from the header)")
    .option("--sense <goal>", "min or max, for a QUBO (default: min)");
}

/** Picks the flags of `addInstanceOptions` out of all of a command's flags. */
export function readOptions(flags: InstanceFlags): InstanceFlags {
  const entries = Object.entries(flags).filter(([name]) => READ_OPTIONS.some((option) => option === name));
  return Object.fromEntries(entries);
}

/** `readOptions`, with the reader's notices and its summary of the file printed on standard error. */
export function readOptionsWithMessages(flags: InstanceFlags, onRead?: ReadOptions["onRead"]): ReadOptions {
  const say = (message: string): void => console.error(`smorph: ${message}`);
  return {
    ...readOptions(flags),
    onNotice: say,
    onRead(summary) {
      say(summary);
      onRead?.(summary);
    },
  };
}

/** Reads FILE, or the default bundled instance. */
export async function loadInstance(
  file: string | undefined,
  flags: InstanceFlags,
  onRead?: ReadOptions["onRead"],
): Promise<Instance> {
  const { readInstance } = await import("../formats/read.js");
  const { defaultInstance } = await import("../formats/locate.js");
  return readInstance(file ?? defaultInstance(), readOptionsWithMessages(flags, onRead));
}

/** The flags of a command that makes one run. */
export type RunFlags = InstanceFlags & Omit<RunOptions, "initial"> & { initial?: string; json?: boolean };

/** Adds the flags that say how to read the instances, and how to run. */
export function addRunFlags(command: Command): Command {
  const initial = "morph from this instance, read in the same way, in place of an easy one";
  return addRunOptions(addInstanceOptions(command).option("--initial <file>", initial));
}

/** The run's options, with the instance of --initial read. */
export async function loadRunOptions({ initial, ...flags }: RunFlags): Promise<RunOptions> {
  return { ...runOptions(flags), ...(initial !== undefined && { initial: await loadInstance(initial, flags) }) };
}
