// The lanes of the 32-bit build. Each export is a global name in the rest of the kernel.

export type Lane = i32;

export function laneOf(whole: f64): Lane {
  return <i32>whole;
}

export function lanesMax(a: v128, b: v128): v128 {
  return i32x4.max_s(a, b);
}

export function lanesAfter(a: v128, b: v128): v128 {
  return i32x4.gt_s(a, b);
}

/** The greatest lane, in every lane. */
export function lanesGreatest(a: v128): v128 {
  const halves = lanesMax(a, i32x4.shuffle(a, a, 2, 3, 0, 1));
  return lanesMax(halves, i32x4.shuffle(halves, halves, 1, 0, 3, 2));
}

export function lanesSum(a: v128): Lane {
  const halves = i32x4.add(a, i32x4.shuffle(a, a, 2, 3, 0, 1));
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
}
