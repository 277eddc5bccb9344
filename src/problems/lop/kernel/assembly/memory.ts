// Flat arrays in linear memory, named by their address.

/**
 * Bytes in a lane, which is one number of a SIMD vector, and in a strip: the four vectors that a loop keeps in
 * registers.
 */
export const LANE: i32 = sizeof<Lane>();
export const STRIP: i32 = 64;

let top: usize = 1024;

/** Zeroed memory, aligned to a strip. It lasts as long as the module. */
export function allocate(bytes: i32): usize {
  const address = top;
  top += (bytes + STRIP - 1) & -STRIP;
  const missingPages = <i32>(top >> 16) + 1 - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) unreachable();
  return address;
}

export function int(array: usize, index: i32): i32 {
  return load<i32>(array + (index << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + (index << 2), value);
}

export function lane(array: usize, index: i32): Lane {
  return load<Lane>(array + index * LANE);
}

export function setLane(array: usize, index: i32, value: Lane): void {
  store<Lane>(array + index * LANE, value);
}

export function addToLane(array: usize, index: i32, change: Lane): void {
  setLane(array, index, lane(array, index) + change);
}

export function float(array: usize, index: i32): f64 {
  return load<f64>(array + (index << 3));
}

export function setFloat(array: usize, index: i32, value: f64): void {
  store<f64>(array + (index << 3), value);
}
