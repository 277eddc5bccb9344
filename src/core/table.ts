// Arquero's tables have no type of row. This adds the names of our columns, and refuses nothing that Arquero allows.
import type { ColumnTable } from "arquero";
import type { DeriveOptions, ObjectsOptions, Params, Struct } from "arquero/dist/types/table/types.js";

/**
 * A row as an expression sees it. As in Arquero, a missing number may be compared like any other, a boolean may be
 * added up, and columns of your own have no type.
 */
export type ExpressionRow<Row> = Struct & {
  [Name in keyof Row]-?: NonNullable<Row[Name]> extends number
    ? number
    : NonNullable<Row[Name]> extends string
      ? string
      : Struct[string];
};

/** A function of a row, such as `(d) => d.moved > 0`, or anything else that Arquero takes for one. */
export type Expression<Row> = ((d: ExpressionRow<Row>, $: Params) => unknown) | string | object;

/** One of the row's columns, which an editor then offers, or one of your own. */
export type ColumnName<Row> = (keyof Row & string) | (string & {});

/** Arquero's verbs, with the names of the columns. */
export interface TypedVerbs<Row> {
  filter(criteria: Expression<Row>): this;
  orderby(...keys: (ColumnName<Row> | Expression<Row>)[]): this;
  derive<Name extends string>(
    values: Record<Name, Expression<Row>>,
    options?: DeriveOptions,
  ): Table<Omit<Row, Name> & Record<Name, unknown>>;
  rollup(values?: Record<string, Expression<Row>>): ColumnTable;
  groupby(...keys: ColumnName<Row>[]): this;
  select(...names: ColumnName<Row>[]): this;
  array(name: ColumnName<Row>): ReturnType<ColumnTable["array"]>;
  get(name: ColumnName<Row>, row?: number): ReturnType<ColumnTable["get"]>;
  /** The rows as records. For their strict types, add `as StepRow[]` or the like. */
  objects(options?: ObjectsOptions): (Row | Struct)[];
}

/** After these verbs a column's name may stand for something else, so they give a plain table. */
export type ReshapingVerbs = {
  [Verb in "assign" | "fold" | "groupby" | "pivot" | "rename" | "select" | "spread" | "unroll"]: (
    ...args: Parameters<ColumnTable[Verb]>
  ) => ColumnTable;
};

/** An [Arquero](https://idl.uw.edu/arquero/) table whose columns are those of `Row`. */
export type Table<Row> = TypedVerbs<Row> & ReshapingVerbs & ColumnTable;
