/** Bad input or usage. The message names the cause and the place, and is fit to show to a user as it is. */
export class SmorphError extends Error {
  override readonly name = "SmorphError";
}

/** A value as an error message shows it: text in quotes, cut short if long, and an object by its kind. */
export function quote(value: unknown): string {
  if (typeof value === "string")
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60).replace(/[\ud800-\udbff]$/, "")}…` : value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null || value instanceof Date) return String(value);
  if (isPromise(value)) return "a promise";
  return isList(value) ? "a list" : "an object";
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown>)?.then === "function";
}

interface Kinds {
  Date: Date;
  Map: Map<unknown, unknown>;
  Set: Set<unknown>;
}

/** Like `instanceof`, but also for a value from a notebook's cell, which may have classes of its own. */
export function isKind<Kind extends keyof Kinds>(value: unknown, kind: Kind): value is Kinds[Kind] {
  return Object.prototype.toString.call(value) === `[object ${kind}]`;
}

/** An array, a typed array, or the like. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "object" && value !== null && typeof (value as unknown[]).length === "number";
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}

export function checkList(name: string, value: unknown): void {
  if (!Array.isArray(value)) throw new SmorphError(`${name} must be a list, in square brackets, not ${quote(value)}`);
}

export function checkPath(call: string, path: unknown): void {
  if (typeof path !== "string") throw new SmorphError(`${call} needs a path, not ${quote(path)}`);
}

export function checkFunction(name: string, value: unknown): void {
  if (value === undefined || value === null || typeof value === "function") return;
  throw new SmorphError(`${name} must be a function, not ${quote(value)}`);
}

export function checkInteger(name: string, value: number, min: number, max = Number.MAX_SAFE_INTEGER): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
  throw new SmorphError(`${name} must be a whole number ${range}, not ${quote(value)}`);
}

export function checkNumber(name: string, value: number, min: number, max = Number.POSITIVE_INFINITY): number {
  if (Number.isFinite(value) && value >= min && value <= max) return value;
  const range = Number.isFinite(max) ? `from ${min} to ${max}` : `of at least ${min}`;
  throw new SmorphError(`${name} must be a number ${range}, not ${quote(value)}`);
}

/** The entry of a table of named parts, or an error that lists the names. */
export function lookUp<T>(kind: string, name: string, parts: Readonly<Record<string, T>>): T {
  if (Object.hasOwn(parts, name)) return parts[name];
  throw new SmorphError(`unknown ${kind} ${quote(name)}; choose from ${Object.keys(parts).join(", ")}`);
}
