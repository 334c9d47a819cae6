export const range = (length: number): number[] => Array.from({ length }, (_, k) => k);
export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
export const mean = (values: readonly number[]): number => sum(values) / values.length;
export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));
export const modulo = (value: number, period: number): number => ((value % period) + period) % period;

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += a[k] * b[k];
  return total;
}

/** target += factor × source */
export function addScaled(target: Float64Array, factor: number, source: ArrayLike<number>): void {
  for (let k = 0; k < target.length; k++) target[k] += factor * source[k];
}

/** The k for which `value` lies between rising knots k and k + 1; the first or last interval if it lies outside. */
export function intervalOf(knots: ArrayLike<number>, value: number): number {
  let [low, high] = [0, knots.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** Linear between the points and level beyond them. */
export function interpolate(xs: readonly number[], ys: readonly number[], x: number): number {
  const k = intervalOf(xs, x);
  return ys[k] + (ys[k + 1] - ys[k]) * clamp((x - xs[k]) / (xs[k + 1] - xs[k]), 0, 1);
}
