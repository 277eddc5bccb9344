// The lanes of the 64-bit build: doubles that hold whole numbers, so that sums are exact in any order.

export type Lane = f64;

export function laneOf(whole: f64): Lane {
  return whole;
}

export function lanesMax(a: v128, b: v128): v128 {
  return f64x2.pmax(a, b);
}

export function lanesAfter(a: v128, b: v128): v128 {
  return f64x2.gt(a, b);
}

/** The greatest lane, in every lane. */
export function lanesGreatest(a: v128): v128 {
  return lanesMax(a, f64x2.shuffle(a, a, 1, 0));
}

export function lanesSum(a: v128): Lane {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}
