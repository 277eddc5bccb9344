// Interchange and insertion. A move changes `own` (see state.ts) only for the items that it passes. One vector loop
// updates those, selecting them by their slots.

import { assign, CAPACITY, itemIn, lengthOf, shift, slotOfItem } from "./leaves";
import { addToLane, float, int, lane, STRIP, setFloat, setInt, setLane } from "./memory";
import { kept, order, own, rowBytes, rowOf, slotOf, unwrapped, value } from "./state";
import { findPeak, peakLeaf } from "./tree";

export function addToValue(gain: f64): void {
  setFloat(value, 0, float(value, 0) + gain);
}

/** Interchanges the items at positions i < j. */
export function interchange(i: i32, j: i32): void {
  const u = int(order, i),
    v = int(order, j);
  const slotU = slotOfItem(u),
    slotV = slotOfItem(v);
  const rowU = rowOf(u),
    rowV = rowOf(v);
  const low = v128.splat<Lane>(<Lane>slotU),
    high = v128.splat<Lane>(<Lane>slotV);
  let sumsU = i32x4.splat(0),
    sumsV = sumsU;
  for (let at = 0, end = rowBytes, places = slotOf, profile = own; at < end; at += 16) {
    const place = v128.load(places + at);
    const isBetween = v128.and(lanesAfter(place, low), lanesAfter(high, place));
    const fromU = v128.and(v128.load(rowU + at), isBetween),
      fromV = v128.and(v128.load(rowV + at), isBetween);
    v128.store(profile + at, v128.add<Lane>(v128.load(profile + at), v128.sub<Lane>(fromV, fromU)));
    sumsU = v128.add<Lane>(sumsU, fromU);
    sumsV = v128.add<Lane>(sumsV, fromV);
  }
  const changeU = lane(rowV, u) - lanesSum(sumsU);
  const passedByV = -lanesSum(sumsV);
  addToLane(own, u, changeU);
  addToLane(own, v, lane(rowV, u) - passedByV);
  addToValue(unwrapped(u, changeU) - unwrapped(v, passedByV));
  setInt(order, i, v);
  setInt(order, j, u);
  assign(slotU, v);
  assign(slotV, u);
}

/** Adds the row where the items are past the slot `to`, and takes it away where they are past `from`. */
function passVector(places: usize, row: usize, profile: usize, from: v128, to: v128): void {
  const place = v128.load(places);
  const weights = v128.load(row);
  const change = v128.sub<Lane>(v128.and(weights, lanesAfter(place, to)), v128.and(weights, lanesAfter(place, from)));
  v128.store(profile, v128.add<Lane>(v128.load(profile), change));
}

function pass(item: i32, fromSlot: i32, afterSlot: i32): void {
  const from = v128.splat<Lane>(<Lane>fromSlot),
    to = v128.splat<Lane>(<Lane>afterSlot);
  const places = slotOf,
    row = rowOf(item),
    profile = own;
  for (let at = 0, end = rowBytes; at < end; at += STRIP) {
    inline.always(passVector(places + at, row + at, profile + at, from, to));
    inline.always(passVector(places + at + 16, row + at + 16, profile + at + 16, from, to));
    inline.always(passVector(places + at + 32, row + at + 32, profile + at + 32, from, to));
    inline.always(passVector(places + at + 48, row + at + 48, profile + at + 48, from, to));
  }
}

/** Moves the item in slot `from` to the first gap that gives it `gain`. */
export function insert(from: i32, gain: Lane): void {
  const item = itemIn(from);
  const peak = lane(own, item) + gain;
  const index = findPeak(item, peak);
  const leaf = peakLeaf;
  pass(item, from, leaf * CAPACITY + index - 1);
  setLane(own, item, peak);
  // A gap between two leaves belongs to either. The item's old leaf may then be as it was kept.
  const home = <i32>lane(slotOf + kept, item) >> 3;
  const goesHome = <i32>(home === leaf + 1) & <i32>(index === lengthOf(leaf));
  shift(from, leaf + goesHome, select(0, index, goesHome));
  addToValue(<f64>gain);
}
