// Declarations of the standard methods that are newer than TypeScript 5.0, which compiles the cells.
const TYPED_ARRAYS = ["Int8", "Uint8", "Uint8Clamped", "Int16", "Uint16", "Int32", "Uint32", "Float32", "Float64"];
const ITERATOR = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));

const listMethods = (item: string, list: string): string[] => [
  `toSorted(compare?: (a: ${item}, b: ${item}) => number): ${list}`,
  `toReversed(): ${list}`,
  `with(index: number, value: ${item}): ${list}`,
];

const SET_METHODS = [
  ...["union", "symmetricDifference"].map((name) => `${name}<U>(other: SetLike<U>): Set<T | U>`),
  "intersection<U>(other: SetLike<U>): Set<T & U>",
  "difference(other: SetLike<unknown>): Set<T>",
  ...["isSubsetOf", "isSupersetOf", "isDisjointFrom"].map((name) => `${name}(other: SetLike<unknown>): boolean`),
].map((method) => method.replace(/SetLike<(\w+)>/, "{ size: number; has(value: $1): boolean; keys(): Iterator<$1> }"));

const ITERATOR_METHODS = [
  "map<U>(change: (value: T, index: number) => U): IterableIterator<U>",
  "flatMap<U>(change: (value: T, index: number) => Iterable<U>): IterableIterator<U>",
  "filter(test: (value: T, index: number) => unknown): IterableIterator<T>",
  "find(test: (value: T, index: number) => unknown): T | undefined",
  "forEach(visit: (value: T, index: number) => void): void",
  "reduce<U = T>(fold: (result: U, value: T, index: number) => U, first?: U): U",
  "toArray(): T[]",
  ...["take", "drop"].map((name) => `${name}(count: number): IterableIterator<T>`),
  ...["some", "every"].map((name) => `${name}(test: (value: T, index: number) => unknown): boolean`),
];

/** Each row has the interfaces to extend, an object on which to check that Node has a member, and the members. */
const ADDITIONS: [interfaces: string[], owner: object, members: string[]][] = [
  [
    ["Array<T>", "ReadonlyArray<T>"],
    Array.prototype,
    [...listMethods("T", "T[]"), "toSpliced(start: number, count?: number, ...items: T[]): T[]"],
  ],
  [TYPED_ARRAYS.map((kind) => `${kind}Array`), Int8Array.prototype, listMethods("number", "this")],
  [["BigInt64Array", "BigUint64Array"], BigInt64Array.prototype, listMethods("bigint", "this")],
  [["String"], String.prototype, ["isWellFormed(): boolean", "toWellFormed(): string"]],
  [["Set<T>", "ReadonlySet<T>"], Set.prototype, SET_METHODS],
  [["IterableIterator<T>", "Generator<T, TReturn, TNext>"], ITERATOR, ITERATOR_METHODS],
  [["ArrayBuffer"], ArrayBuffer.prototype, ["resize(bytes: number): void", "transfer(bytes?: number): ArrayBuffer"]],
  [
    ["ArrayConstructor"],
    Array,
    [
      "fromAsync<T, U = Awaited<T>>(items: AsyncIterable<T> | Iterable<T>, change?: (value: Awaited<T>, index: number) => U): Promise<Awaited<U>[]>",
    ],
  ],
  [
    ["ObjectConstructor"],
    Object,
    [
      "groupBy<T, K extends PropertyKey>(items: Iterable<T>, key: (item: T, index: number) => K): Partial<Record<K, T[]>>",
    ],
  ],
  [["MapConstructor"], Map, ["groupBy<T, K>(items: Iterable<T>, key: (item: T, index: number) => K): Map<K, T[]>"]],
  [
    ["PromiseConstructor"],
    Promise,
    [
      "withResolvers<T>(): { promise: Promise<T>; resolve(value: T | PromiseLike<T>): void; reject(reason?: unknown): void }",
      "try<T, A extends unknown[]>(work: (...args: A) => T, ...args: A): Promise<Awaited<T>>",
    ],
  ],
  [["RegExpConstructor"], RegExp, ["escape(text: string): string"]],
  [["ErrorConstructor"], Error, ["isError(value: unknown): value is Error"]],
  [["Math"], Math, ["f16round(x: number): number", "sumPrecise(numbers: Iterable<number>): number"]],
];

/** Declarations of those that this version of Node has. */
export function newerMethods(): string {
  return ADDITIONS.flatMap(([interfaces, owner, members]) => {
    const present = members.filter((member) => member.split(/\W/)[0] in owner);
    return interfaces.map((name) => `interface ${name} { ${present.join("; ")} }`);
  }).join("\n");
}
