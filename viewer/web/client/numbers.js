// Numbers as text, digit for digit as Python's formats write them.

// Python's `z.2f`: an exact half goes to the even digit, and a zero has no sign.
export function fixed(x, decimals) {
  const half = Math.abs(x)
    .toFixed(decimals + 30)
    .match(/^(.*[02468])\.?50{29}$/);
  const digits = half ? half[1] : Math.abs(x).toFixed(decimals);
  return x < 0 && Number(digits) ? `-${digits}` : digits;
}

// Python's `.4g`.
export function general(x, digits = 6) {
  if (!Number.isFinite(x)) return String(x);
  const [mantissa, exponent] = x
    .toExponential(digits - 1)
    .split("e")
    .map(Number);
  if (exponent >= -4 && exponent < digits) return String(Number(fixed(x, digits - 1 - exponent)));
  return `${mantissa}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

export const percent = (share) => `${fixed(100 * share, 0)}%`;
export const withMinus = (text) => text.replaceAll("-", "−");

// To a round multiple of a power of ten that is no larger than `grain`.
export function roundedTo(x, grain) {
  const power = 10 ** Math.floor(Math.log10(grain));
  return Number((Math.round(x / power) * power).toPrecision(15));
}
