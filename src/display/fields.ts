// The controls of `interact`, as its page knows them. Each has one number for a state: a menu's is its choice's place.

export type Field = { name: string } & (
  | { kind: "slider"; min: number; max: number; step: number }
  | { kind: "menu"; choices: string[] }
  | { kind: "checkbox" }
);

export interface InteractData {
  /** The widget's. */
  id: string;
  fields: Field[];
  state: number[];
}

/** A result, and the state that it belongs to. */
export interface InteractReply {
  state: number[];
  html: string;
}
