// The lanes of the 16-bit build. Sums wrap around, and only what starts from an item's base is compared.

export type Lane = u16;

export function laneOf(whole: f64): Lane {
  return <u16>(<i32>whole);
}

export function lanesMax(a: v128, b: v128): v128 {
  return i16x8.max_u(a, b);
}

/** For slots, which are small enough for the quicker, signed comparison. */
export function lanesAfter(a: v128, b: v128): v128 {
  return i16x8.gt_s(a, b);
}

/** The greatest lane, in every lane. */
export function lanesGreatest(a: v128): v128 {
  const halves = lanesMax(a, i32x4.shuffle(a, a, 2, 3, 0, 1));
  const quarters = lanesMax(halves, i32x4.shuffle(halves, halves, 1, 0, 3, 2));
  return lanesMax(quarters, i16x8.shuffle(quarters, quarters, 1, 0, 3, 2, 5, 4, 7, 6));
}

export function lanesSum(a: v128): Lane {
  const halves = i16x8.add(a, i32x4.shuffle(a, a, 2, 3, 0, 1));
  const quarters = i16x8.add(halves, i32x4.shuffle(halves, halves, 1, 0, 3, 2));
  return i16x8.extract_lane_u(quarters, 0) + i16x8.extract_lane_u(quarters, 1);
}
