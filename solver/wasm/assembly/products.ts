// Four rows of the two neighbouring matrices at a time. All places are byte offsets into a vector of singles.

export function multiplyAdd(sum: v128, matrix: usize, factor: v128): v128 {
  return f32x4.add(sum, f32x4.mul(v128.load(matrix), factor));
}

export function blend(before: v128, after: v128, fraction: v128): v128 {
  return f32x4.add(before, f32x4.mul(fraction, f32x4.sub(after, before)));
}

/** Stores at `out` the products of the two blocks of rows with the entries `from` up to `to` of the vector. */
export function multiplyRows(first: usize, second: usize, vector: usize, from: usize, to: usize, out: usize): void {
  let a = f32x4.splat(0);
  let b = a;
  let c = a;
  let d = a;
  first += from << 2;
  second += from << 2;
  for (let column = vector + from; column < vector + to; column += 16, first += 64, second += 64) {
    const w = v128.load32_splat(column);
    const x = v128.load32_splat(column, 4);
    const y = v128.load32_splat(column, 8);
    const z = v128.load32_splat(column, 12);
    a = f32x4.add(a, f32x4.add(f32x4.mul(v128.load(first), w), f32x4.mul(v128.load(first, 16), x)));
    b = f32x4.add(b, f32x4.add(f32x4.mul(v128.load(first, 32), y), f32x4.mul(v128.load(first, 48), z)));
    c = f32x4.add(c, f32x4.add(f32x4.mul(v128.load(second), w), f32x4.mul(v128.load(second, 16), x)));
    d = f32x4.add(d, f32x4.add(f32x4.mul(v128.load(second, 32), y), f32x4.mul(v128.load(second, 48), z)));
  }
  v128.store(out, f32x4.add(a, b));
  v128.store(out, f32x4.add(c, d), 16);
}
