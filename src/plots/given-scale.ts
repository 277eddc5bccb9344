// A morph works on normalised instances, whose values are all lower by one offset. This file alone puts them back on
// the scale of the instance as it was given. Differences between values, such as gaps and barriers, need no change.
import type { Measure, MeasureDescription } from "../core/measure.js";
import type { Peak } from "../landscape/barriers/tree.js";

export class GivenScale {
  /** `offset` is that of `offsetOf`, or of a morph's landscape. */
  constructor(private readonly offset = 0) {}

  value(normalized: number): number {
    return normalized + this.offset;
  }

  /** It moves only if it is the value of a solution. */
  measure<Row extends Pick<Measure, "value" | "low" | "high">>(row: Row, { unit }: MeasureDescription): Row {
    const [value, low, high] = [row.value, row.low, row.high].map((each) => (each === null ? null : this.value(each)));
    return unit === "value" ? { ...row, value, low, high } : row;
  }

  peak({ value, saddle, earlierSaddle, ...rest }: Peak): Peak {
    return {
      ...rest,
      value: this.value(value),
      saddle: saddle === null ? null : this.value(saddle),
      ...(earlierSaddle !== undefined && { earlierSaddle: this.value(earlierSaddle) }),
    };
  }
}
