// The last digit of Math.exp, Math.log and ** differs between engines. These use only arithmetic, which does not.
// The method and the coefficients are those of Sun's fdlibm, as Node 20 has them.

/** ln 2 in two parts. The first has so few bits that its whole multiples are exact. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
const EXP_TERMS = [
  0.16666666666666602, -0.0027777777777015593, 6.613756321437934e-5, -1.6533902205465252e-6, 4.1381367970572385e-8,
];
const LOG_ODD_TERMS = [0.6666666666666735, 0.2857142874366239, 0.1818357216161805, 0.14798198605116586];
const LOG_EVEN_TERMS = [0.3999999999940942, 0.22222198432149784, 0.15313837699209373];

const bits = new DataView(new ArrayBuffer(8));

/** The 32 bits that hold the sign, the exponent and the start of the fraction. */
function highBits(x: number): number {
  bits.setFloat64(0, x);
  return bits.getInt32(0);
}

/** x times the polynomial with these coefficients. */
function series(x: number, terms: number[]): number {
  let sum = 0;
  for (let k = terms.length - 1; k >= 0; k--) sum = x * (terms[k] + sum);
  return sum;
}

/** eˣ as 2ᵏ · eʳ, for a small r. */
export function exp(x: number): number {
  if (!(Math.abs(x) < 708) || x === 1) return x === 1 ? Math.E : Math.exp(x);
  if (Math.abs(x) < 2 ** -28) return 1 + x;
  const k = highBits(Math.abs(x)) > highBits(Math.LN2 / 2) ? Math.sign(x) * Math.round(Math.abs(x) * Math.LOG2E) : 0;
  const high = x - k * LN2_HIGH;
  const low = k * LN2_LOW;
  const r = high - low;
  const c = r - series(r * r, EXP_TERMS);
  return (1 - (low - (r * c) / (2 - c) - high)) * power(2, k);
}

/** ln x as k · ln 2 + ln(1 + f), for a small f. */
export function log(x: number): number {
  if (!(x >= 2 ** -1022 && x < 2 ** 1023)) return Math.log(x);
  const fraction = highBits(x) & 0xfffff;
  const k = (highBits(x) >> 20) - 1023 + Number(fraction >= 0x6a09c);
  const f = x * power(2, -k) - 1;
  const s = f / (2 + f);
  const z = s * s;
  const odd = LOG_ODD_TERMS[0] + series(z * z, LOG_ODD_TERMS.slice(1));
  const rest = z * odd + series(z * z, LOG_EVEN_TERMS);
  const half = 0.5 * f * f;
  // Each of the three forms rounds least in its own range.
  const lost =
    ((fraction + 2) & 0xfffff) < 3
      ? f * f * (0.5 - (1 / 3) * f) - k * LN2_LOW
      : fraction >= 0x6147a && fraction <= 0x6b851
        ? half - (s * (half + rest) + k * LN2_LOW)
        : s * (f - rest) - k * LN2_LOW;
  return k * LN2_HIGH - (lost - f);
}

export function power(base: number, exponent: number): number {
  const whole = Math.floor(exponent);
  let result = whole === exponent ? 1 : exp((exponent - whole) * log(base));
  for (let left = Math.abs(whole), factor = whole < 0 ? 1 / base : base; left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) result *= factor;
    factor *= factor;
  }
  return result;
}

/** A number whose natural logarithm lies this share of the way through the range. */
export function logBetween([low, high]: readonly number[], share: number): number {
  return exp(low + (high - low) * share);
}
