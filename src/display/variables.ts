// Our kernel keeps a notebook's variables as properties of the global object, which lets an output name what it shows.

/** The kernel's prefix for a variable that would hide one of the host's globals. */
const HIDING = /^__cell_/;
const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
/** Of a list or a record that is looked into. */
const MOST_MEMBERS = 1000;

/** No getter is called, since it might do anything. */
function membersOf(holder: object): [string, unknown][] {
  return Object.getOwnPropertyNames(holder).map((key) => [key, Object.getOwnPropertyDescriptor(holder, key)?.value]);
}

const isPlain = (value: unknown): value is object =>
  Array.isArray(value)
    ? value.length <= MOST_MEMBERS
    : typeof value === "object" && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));

/** Code that gives this very value in a cell: a variable, or a member of one. */
export function expressionFor(value: unknown): string | undefined {
  const variables = membersOf(globalThis)
    .filter(([name]) => IDENTIFIER.test(name))
    .map(([name, held]): [string, unknown] => [name.replace(HIDING, ""), held]);
  const [name] = variables.find(([, held]) => held === value) ?? [];
  if (name) return name;
  for (const [name, holder] of variables) {
    const [key] = (isPlain(holder) && membersOf(holder).find(([, held]) => held === value)) || [];
    if (key !== undefined)
      return IDENTIFIER.test(key) ? `${name}.${key}` : `${name}[${Array.isArray(holder) ? key : JSON.stringify(key)}]`;
  }
  return undefined;
}
