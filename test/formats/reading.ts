import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { addInstanceOptions } from "../../src/cli/instance.js";
import { SmorphError } from "../../src/core/errors.js";
import { readInstance } from "../../src/formats/read.js";
import { scratchFolder } from "../support.js";

/** A function that saves its content as a file and reads it, giving the instance with its rows and the notices. */
export function fileReader() {
  const path = join(scratchFolder(), "input.csv");
  return (content, options = {}) => {
    writeFileSync(path, content);
    const notices = [];
    const instance = readInstance(path, { ...options, onNotice: (message) => notices.push(message) });
    return { ...instance, rows: rowsOf(instance), notices: notices.join("\n") };
  };
}

export function rowsOf({ n, weights }) {
  return Array.from({ length: n }, (_, a) => [...weights.subarray(a * n, (a + 1) * n)]);
}

/** The weights off the diagonal that are not zero, as "A>B 2, B>C 1". */
export function arcsOf({ n, weights, labels = [...Array(n).keys()] }) {
  const arcs = rowsOf({ n, weights }).flatMap((row, a) =>
    row.flatMap((weight, b) => (weight && a !== b ? `${labels[a]}>${labels[b]} ${weight}` : [])),
  );
  return arcs.sort().join(", ");
}

/** The message with which this is refused, if it is. */
export function refusalOf(read) {
  try {
    read();
    return undefined;
  } catch (error) {
    if (error instanceof SmorphError) return error.message;
    throw error;
  }
}

/** Flags and their values, as options. */
export function optionsOf(words) {
  return addInstanceOptions(new Command()).exitOverride().parse(words, { from: "user" }).opts();
}

/** The options that each line of advice in a refusal stands for. */
export function adviceIn(refusal) {
  const lines = refusal.match(/(?<=^ {2})--.*?(?= +# )/gm) ?? [];
  return lines.map((flags) =>
    optionsOf(flags.match(/"[^"]*"|'[^']*'|\S+/g).map((word) => word.replace(/^(["'])(.*)\1$/, "$2"))),
  );
}
