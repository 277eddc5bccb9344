import { isKind } from "./errors.js";

/** Freezes an object and all that it holds, so that it can be handed to a hook as it is. */
export function deepFreeze<T extends object>(value: T): T {
  for (const member of Object.values(value)) if (typeof member === "object") deepFreeze(member);
  return Object.freeze(value);
}

function isDeepFrozen(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return true;
  return Object.isFrozen(value) && (Array.isArray(value) || isPlain(value)) && Object.values(value).every(isDeepFrozen);
}

/** Counts the links, since a notebook's cell may have an Object.prototype of its own. */
function isPlain(value: object): boolean {
  return Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) === null;
}

/** What a copy of a class's instance inherits: methods that run on the original, which alone has its #private fields. */
function methodsOf(original: object): object {
  return new Proxy(original, {
    get(_, key) {
      const member = Reflect.get(original, key);
      return typeof member === "function" && key !== "constructor" ? member.bind(original) : member;
    },
  });
}

/** A deep copy for a user's hook: nothing that is written to it reaches the original. Functions are shared. */
export function isolated<T>(value: T, copies = new Map<unknown, unknown>()): T {
  if (typeof value !== "object" || value === null || isDeepFrozen(value)) return value;
  if (copies.has(value)) return copies.get(value) as T;
  // This slice serves every typed array, and copies a Buffer, whose own would not.
  if (ArrayBuffer.isView(value) && "length" in value) return Uint8Array.prototype.slice.call(value) as T;
  if (isKind(value, "Date")) return new Date(value) as T;
  if (isKind(value, "Map")) return new Map(isolated([...value], copies)) as T;
  if (isKind(value, "Set")) return new Set(isolated([...value], copies)) as T;
  const copy = Array.isArray(value) ? [] : isPlain(value) ? {} : Object.create(methodsOf(value));
  copies.set(value, copy);
  for (const key of Object.keys(value)) {
    const { get, value: member } = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
    // A getter may be costly, so it stays one.
    const own = get ? { get: () => isolated(get.call(value)) } : { value: isolated(member, copies), writable: true };
    Object.defineProperty(copy, key, { ...own, enumerable: true, configurable: true });
  }
  return copy;
}
