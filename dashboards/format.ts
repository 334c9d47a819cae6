/** Rounded to so many digits and without an exponent, with the zeros that those digits stand for. */
export function significant(value: number, digits: number): string {
  if (value === 0 || !Number.isFinite(value)) return String(value);
  const exponent = Number(value.toExponential(digits - 1).split("e")[1]);
  return value.toFixed(Math.min(12, Math.max(0, digits - 1 - exponent)));
}

/** The same without trailing zeros, for a value that the user gave. */
export const brief = (value: number): string => String(Number(value.toPrecision(4)));
