// The vector loops. The summary of a run of rows holds, for every item, their sum and their greatest prefix sum
// (the empty prefix included). The maxima start from the items' bases, and the sums from zero. A strip of sums is
// followed by its strip of maxima.
//
// The loops are written out for the four vectors of a strip: that is a third faster, and the compiler does not unroll.

import { STRIP } from "./memory";
import { bases, own, rowBytes, slotOf } from "./state";

/** Summarises the rows of the items in a leaf, from its `first` slot on, keeping a whole strip in registers. */
export function summarizeRows(first: usize, length: i32, into: usize): void {
  const stride = rowBytes;
  const end = first + 2 * length;
  for (let strip = bases, last = bases + stride; strip < last; strip += STRIP, into += 2 * STRIP) {
    const b0 = v128.load(strip, 0),
      b1 = v128.load(strip, 16),
      b2 = v128.load(strip, 32),
      b3 = v128.load(strip, 48);
    let s0 = b0,
      s1 = b1,
      s2 = b2,
      s3 = b3;
    let m0 = b0,
      m1 = b1,
      m2 = b2,
      m3 = b3;
    for (let slot = first; slot < end; slot += 2) {
      const row = strip + <i32>load<u16>(slot) * stride;
      s0 = v128.add<Lane>(s0, v128.load(row, 0));
      s1 = v128.add<Lane>(s1, v128.load(row, 16));
      s2 = v128.add<Lane>(s2, v128.load(row, 32));
      s3 = v128.add<Lane>(s3, v128.load(row, 48));
      m0 = lanesMax(m0, s0);
      m1 = lanesMax(m1, s1);
      m2 = lanesMax(m2, s2);
      m3 = lanesMax(m3, s3);
    }
    v128.store(into, v128.sub<Lane>(s0, v128.load(strip, 0)), 0);
    v128.store(into, v128.sub<Lane>(s1, v128.load(strip, 16)), 16);
    v128.store(into, v128.sub<Lane>(s2, v128.load(strip, 32)), 32);
    v128.store(into, v128.sub<Lane>(s3, v128.load(strip, 48)), 48);
    v128.store(into, m0, 64);
    v128.store(into, m1, 80);
    v128.store(into, m2, 96);
    v128.store(into, m3, 112);
  }
}

/** The greatest prefix sums over a run, followed by a run whose own are `rest`. */
function followedBy(sums: v128, maxima: v128, rest: v128): v128 {
  return lanesMax(maxima, v128.add<Lane>(sums, rest));
}

function joinVector(a: usize, b: usize, c: usize, d: usize, into: usize): void {
  const sumsA = v128.load(a);
  const sumsB = v128.load(b);
  const sumsC = v128.load(c);
  v128.store(into, v128.add<Lane>(v128.add<Lane>(sumsA, sumsB), v128.add<Lane>(sumsC, v128.load(d))));
  const fromC = followedBy(sumsC, v128.load(c, STRIP), v128.load(d, STRIP));
  const fromB = followedBy(sumsB, v128.load(b, STRIP), fromC);
  v128.store(into, followedBy(sumsA, v128.load(a, STRIP), fromB), STRIP);
}

/** Joins the summaries of four consecutive runs. */
export function joinSummaries(a: usize, b: usize, c: usize, d: usize, into: usize): void {
  for (const end = into + 2 * rowBytes; into < end; a += 128, b += 128, c += 128, d += 128, into += 128) {
    inline.always(joinVector(a, b, c, d, into));
    inline.always(joinVector(a + 16, b + 16, c + 16, d + 16, into + 16));
    inline.always(joinVector(a + 32, b + 32, c + 32, d + 32, into + 32));
    inline.always(joinVector(a + 48, b + 48, c + 48, d + 48, into + 48));
  }
}

/** Writes every item's best gain, given a list of the summaries that cover all rows. Returns the greatest, in every lane. */
export function bestGains(list: usize, length: i32, into: usize): v128 {
  const last = list + 4 * (length - 1);
  let best = i32x4.splat(0);
  for (let at = 0, end = rowBytes; at < end; at += STRIP) {
    let summary = load<usize>(last) + 2 * at;
    let m0 = v128.load(summary, 64),
      m1 = v128.load(summary, 80),
      m2 = v128.load(summary, 96),
      m3 = v128.load(summary, 112);
    for (let next = last; next > list; ) {
      next -= 4;
      summary = load<usize>(next) + 2 * at;
      m0 = followedBy(v128.load(summary, 0), v128.load(summary, 64), m0);
      m1 = followedBy(v128.load(summary, 16), v128.load(summary, 80), m1);
      m2 = followedBy(v128.load(summary, 32), v128.load(summary, 96), m2);
      m3 = followedBy(v128.load(summary, 48), v128.load(summary, 112), m3);
    }
    const profile = own + at;
    m0 = v128.sub<Lane>(m0, v128.load(profile, 0));
    m1 = v128.sub<Lane>(m1, v128.load(profile, 16));
    m2 = v128.sub<Lane>(m2, v128.load(profile, 32));
    m3 = v128.sub<Lane>(m3, v128.load(profile, 48));
    v128.store(into + at, m0, 0);
    v128.store(into + at, m1, 16);
    v128.store(into + at, m2, 32);
    v128.store(into + at, m3, 48);
    best = lanesMax(best, lanesMax(lanesMax(m0, m1), lanesMax(m2, m3)));
  }
  return lanesGreatest(best);
}

/** Beyond the slots of the largest instance. */
const SLOT_LIMIT = 0x7fff;

/** How far each item's slot is from the limit, if it has the best gain, and otherwise zero. */
function leadOfWinners(gains: usize, places: usize, best: v128): v128 {
  const lead = v128.sub<Lane>(v128.splat<Lane>(<Lane>SLOT_LIMIT), v128.load(places));
  return v128.and(lead, v128.eq<Lane>(v128.load(gains), best));
}

/** The first slot whose item has the best gain. */
export function firstWinner(gains: usize, best: v128): i32 {
  let lead = i32x4.splat(0);
  for (let places = slotOf, end = gains + rowBytes; gains < end; gains += STRIP, places += STRIP) {
    lead = lanesMax(lead, inline.always(leadOfWinners(gains, places, best)));
    lead = lanesMax(lead, inline.always(leadOfWinners(gains + 16, places + 16, best)));
    lead = lanesMax(lead, inline.always(leadOfWinners(gains + 32, places + 32, best)));
    lead = lanesMax(lead, inline.always(leadOfWinners(gains + 48, places + 48, best)));
  }
  return SLOT_LIMIT - <i32>v128.extract_lane<Lane>(lanesGreatest(lead), 0);
}
