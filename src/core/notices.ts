import { enclosing } from "./context.js";
import { checkFunction, isRecord, quote, SmorphError } from "./errors.js";

export interface Notices {
  /** Told of an option that is unknown or has no effect. Default: a line on standard error. */
  onNotice?: (message: string) => void;
}

/** For runs whose options have been checked already. */
export const SILENT: Notices = { onNotice() {} };

/** Where a call's notices go. */
function listenerOf(options: Notices): (message: string) => void {
  return options.onNotice ?? enclosing.getStore()?.onNotice ?? ((message) => console.warn(`smorph: ${message}`));
}

export function notice(options: Notices, message: string): void {
  listenerOf(options)(message);
}

/** The same listener, told each thing once. */
export function withoutRepeats(options: Notices): Required<Notices> {
  const listener = listenerOf(options);
  const told = new Set<string>();
  return {
    onNotice(message) {
      if (!told.has(message)) listener(message);
      told.add(message);
    },
  };
}

/** Insertions, deletions, changes and exchanges of neighbouring letters, whatever the case. */
function editDistance(from: string, to: string): number {
  const [a, b] = [from.toLowerCase(), to.toLowerCase()];
  const rows = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const change = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      const exchange =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : change;
      rows[i][j] = Math.min(change, exchange, rows[i - 1][j] + 1, rows[i][j - 1] + 1);
    }
  }
  return rows[a.length][b.length];
}

/** The name that was probably meant, or else all of them. */
function advice(typed: string, names: readonly string[]): string {
  const distances = names.map((name) => editDistance(typed, name));
  const least = Math.min(...distances);
  const near = least <= Math.max(1, typed.length / 3) ? names[distances.indexOf(least)] : undefined;
  const meant = near ?? names.find((name) => typed.length > 3 && name.startsWith(typed.slice(0, 4)));
  return meant ? `did you mean ${quote(meant)}?` : `it takes ${names.join(", ")}`;
}

/** The compiler refuses a list that leaves out one of the options. */
export type Complete<Options, Name> =
  Exclude<keyof Options, Name | "onNotice"> extends never
    ? unknown
    : { missing: Exclude<keyof Options, Name | "onNotice"> };

/** Gives a notice for each option that a public call does not know. It is no error, so that old programs keep running. */
export function checkOptions<Options extends object, Name extends keyof Options & string>(
  call: string,
  options: Options,
  names: readonly Name[] & Complete<Options, Name>,
): void {
  checkNames(call, options, names);
}

/** `checkOptions`, for names that are not known until the program runs. */
export function checkNames(call: string, options: object, names: readonly string[]): void {
  if (!isRecord(options as unknown))
    throw new SmorphError(
      `the options of ${call} must be an object, such as { ${names[0]}: … }, not ${quote(options)}`,
    );
  for (const [name, value] of Object.entries(options)) {
    if (name === "onNotice" || (name === "onProgress" && names.includes(name))) checkFunction(name, value);
    else if (value !== undefined && !names.includes(name)) {
      notice(options, `${call} has no option ${quote(name)}, and ignores it; ${advice(name, names)}`);
    }
  }
}

/** Gives a notice for each option that was given though it has a reason to be idle. */
export function noticeIdle<Options extends Notices>(
  options: Options,
  reasons: { [Name in keyof Options]?: string | false },
): void {
  for (const [name, reason] of Object.entries(reasons)) {
    const value = options[name as keyof Options];
    if (reason && value !== undefined && value !== false) notice(options, `${name} has no effect, since ${reason}`);
  }
}
