// The start-up's inner loop. `startup/kernel-tables.ts` derives the equations and fills the tables.
// The stator, the shaft and the sums are in double precision; the cage and its table, four to a vector, in single.
import { address, read } from "./memory";

/** Mirrors `FIELDS` in `startup/tuned.ts`. Counts and addresses are stored as numbers too. */
@unmanaged
class Start {
  // Tables
  size: f64;
  positions: f64;
  table: f64;
  history: f64;
  products: f64;
  currents: f64;
  saturation: f64;
  cellsD: f64;
  cellsQ: f64;
  fluxRange: f64;
  drag: f64;
  dragPerSpeed: f64;
  dragCells: f64;
  // Constants
  stepS: f64;
  polePairs: f64;
  statorOhm: f64;
  endLeakageH: f64;
  isDelta: f64;
  hasZeroAxis: f64;
  stepOverInertia: f64;
  supplyCos: f64;
  supplySin: f64;
  // State
  voltSecondsAlpha: f64;
  voltSecondsBeta: f64;
  historyAlpha: f64;
  historyBeta: f64;
  extraD: f64;
  extraQ: f64;
  rotorCos: f64;
  rotorSin: f64;
  place: f64;
  zeroSign: f64;
  // Gauges
  rotorAngle: f64;
  speed: f64;
  torqueNm: f64;
  currentAlphaA: f64;
  currentBetaA: f64;
  currentZeroA: f64;
  peakCurrentA: f64;
  peakTorqueNm: f64;
  impulseNms: f64;
  statorHeatJ: f64;
  cageHeatJ: f64;
  inputJ: f64;
}

const PEAK_PER_INVARIANT: f64 = 0.816496580927726;
const SQRT3: f64 = 1.7320508075688772;
const SECTORS_PER_RAD: f64 = 0.954929658551372;

function toAddress(value: f64): usize {
  return <usize>(<i32>value);
}

function laneSum(vector: v128): f64 {
  const pairs = f32x4.add(vector, v128.shuffle<f32>(vector, vector, 2, 3, 0, 1));
  return <f64>(f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1));
}

function multiplyAdd(sum: v128, matrix: usize, factor: v128): v128 {
  return f32x4.add(sum, f32x4.mul(v128.load(matrix), factor));
}

/** Turns the shaft for one step, and the table's place with it. */
function turnShaft(s: Start): void {
  const cell = min(abs(s.speed) * s.dragPerSpeed, s.dragCells - 1e-6);
  const below = address(toAddress(s.drag), <i32>cell);
  const drag = read(below, 0) + (cell - floor(cell)) * (read(below, 1) - read(below, 0));
  const free = s.speed + s.stepOverInertia * s.torqueNm;
  s.speed = copysign(max(0.0, abs(free) - s.stepOverInertia * drag), free);

  const turn = s.stepS * s.polePairs * s.speed;
  const square = turn * turn;
  const cos = 1 - square * (1.0 / 2 - square * (1.0 / 24 - square * (1.0 / 720 - square * (1.0 / 40320))));
  const sin = turn * (1 - square * (1.0 / 6 - square * (1.0 / 120 - square * (1.0 / 5040))));
  const rotorCos = s.rotorCos;
  s.rotorCos = rotorCos * cos - s.rotorSin * sin;
  s.rotorSin = s.rotorSin * cos + rotorCos * sin;
  s.rotorAngle += turn;

  s.place += turn * SECTORS_PER_RAD;
  if (s.place < 0 || s.place >= 1) {
    s.place -= floor(s.place);
    if (s.hasZeroAxis != 0) {
      s.zeroSign = -s.zeroSign;
      store<f32>(toAddress(s.history), -load<f32>(toAddress(s.history), 8), 8);
      store<f32>(toAddress(s.currents), -load<f32>(toAddress(s.currents), 8), 8);
    }
  }
}

/** Both neighbouring matrices times the history, whose two stator entries are still zero. */
function multiplyCage(first: usize, second: usize, history: usize, products: usize, bytes: usize): void {
  for (let row: usize = 0; row < bytes; row += 16) {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let column = history; column < history + bytes; column += 16, first += 64, second += 64) {
      const w = v128.load32_splat(column);
      const x = v128.load32_splat(column, 4);
      const y = v128.load32_splat(column, 8);
      const z = v128.load32_splat(column, 12);
      a = f32x4.add(a, multiplyAdd(f32x4.mul(v128.load(first), w), first + 16, x));
      b = f32x4.add(b, multiplyAdd(f32x4.mul(v128.load(first, 32), y), first + 48, z));
      c = f32x4.add(c, multiplyAdd(f32x4.mul(v128.load(second), w), second + 16, x));
      d = f32x4.add(d, multiplyAdd(f32x4.mul(v128.load(second, 32), y), second + 48, z));
    }
    v128.store(products + 2 * row, f32x4.add(a, b));
    v128.store(products + 2 * row, f32x4.add(c, d), 16);
  }
}

/**
 * One Newton step on ψ = free − M Δi(ψ), from the last step's extra current Δi.
 * The table is bilinear in ψd and in the signed square root of ψq, which resolves the bridges.
 */
function saturate(s: Start, freeD: f64, freeQ: f64, mdd: f64, mdq: f64, mqq: f64): void {
  const psiD = freeD - mdd * s.extraD - mdq * s.extraQ;
  const psiQ = freeQ - mdq * s.extraD - mqq * s.extraQ;
  const sign = copysign(1.0, psiD);
  const perFlux = 1 / s.fluxRange;
  const half = s.cellsQ / 2;
  const u = abs(psiD) * perFlux * s.cellsD;
  const q = sign * psiQ * perFlux * half * half;
  const i = floor(min(u, s.cellsD - 1));
  const ring = floor(min(sqrt(abs(q)), half - 1));
  const perRing = 1 / (2 * ring + 1);
  const outward = (abs(q) - ring * ring) * perRing;
  const j = q < 0 ? half - 1 - ring : half + ring;
  const v = f64x2.splat(q < 0 ? 1 - outward : outward);
  const t = f64x2.splat(u - i);

  const stride = (<usize>(<i32>s.cellsQ + 1)) << 4;
  const corner = toAddress(s.saturation) + <usize>(<i32>i) * stride + ((<usize>(<i32>j)) << 4);
  const nearRise = f64x2.sub(v128.load(corner, 16), v128.load(corner));
  const farRise = f64x2.sub(v128.load(corner + stride, 16), v128.load(corner + stride));
  const near = f64x2.add(v128.load(corner), f64x2.mul(v, nearRise));
  const alongD = f64x2.sub(f64x2.add(v128.load(corner + stride), f64x2.mul(v, farRise)), near);
  const alongQ = f64x2.add(nearRise, f64x2.mul(t, f64x2.sub(farRise, nearRise)));
  const value = f64x2.add(near, f64x2.mul(t, alongD));
  const byD = f64x2.mul(alongD, f64x2.splat(perFlux * s.cellsD));
  const byQ = f64x2.mul(alongQ, f64x2.splat(perFlux * half * half * perRing));

  const dd = f64x2.extract_lane(byD, 0);
  const qd = f64x2.extract_lane(byD, 1);
  const dq = f64x2.extract_lane(byQ, 0);
  const qq = f64x2.extract_lane(byQ, 1);
  const missD = sign * f64x2.extract_lane(value, 0) - s.extraD;
  const missQ = sign * f64x2.extract_lane(value, 1) - s.extraQ;
  const a = 1 + dd * mdd + dq * mdq;
  const b = dd * mdq + dq * mqq;
  const c = qd * mdd + qq * mdq;
  const d = 1 + qd * mdq + qq * mqq;
  const inverse = 1 / (a * d - b * c);
  s.extraD += (d * missD - b * missQ) * inverse;
  s.extraQ += (a * missQ - c * missD) * inverse;
}

function between(first: usize, second: usize, t: f64): f64 {
  const start = <f64>load<f32>(first);
  return start + t * (<f64>load<f32>(second) - start);
}

function recordStator(s: Start, alpha: f64, beta: f64, zero: f64): void {
  const meanAlpha = (alpha + s.currentAlphaA / PEAK_PER_INVARIANT) / 2;
  const meanBeta = (beta + s.currentBetaA / PEAK_PER_INVARIANT) / 2;
  s.inputJ += s.voltSecondsAlpha * meanAlpha + s.voltSecondsBeta * meanBeta;
  s.statorHeatJ += s.stepS * (s.statorOhm * (alpha * alpha + beta * beta) + zero * zero);
  s.currentAlphaA = PEAK_PER_INVARIANT * alpha;
  s.currentBetaA = PEAK_PER_INVARIANT * beta;
  if (s.hasZeroAxis != 0) s.currentZeroA = (s.zeroSign * zero) / sqrt(3 * s.statorOhm);
  // A delta's line currents are the star's, √3 times as large and turned by 30°.
  const along = abs(s.isDelta != 0 ? SQRT3 * s.currentBetaA : s.currentAlphaA);
  const across = abs(s.isDelta != 0 ? SQRT3 * s.currentAlphaA : s.currentBetaA);
  s.peakCurrentA = max(s.peakCurrentA, max(along, (along + SQRT3 * across) / 2));
  s.peakTorqueNm = max(s.peakTorqueNm, abs(s.torqueNm));
  s.impulseNms += s.stepS * s.torqueNm;
}

export function advance(start: usize, steps: i32): void {
  const s = changetype<Start>(start);
  const bytes = toAddress(s.size) << 2;
  const matrixBytes = bytes * toAddress(s.size);
  const history = toAddress(s.history);
  const products = toAddress(s.products);
  const currents = toAddress(s.currents);
  const drop = s.endLeakageH + (s.stepS * s.statorOhm) / 2;

  for (let step = 0; step < steps; step++) {
    turnShaft(s);
    // A diverged start must not index outside the tables. The host sees it in the gauges.
    if (!(abs(s.speed) < 1e9)) return;
    const voltSeconds = s.voltSecondsAlpha;
    s.voltSecondsAlpha = voltSeconds * s.supplyCos - s.voltSecondsBeta * s.supplySin;
    s.voltSecondsBeta = s.voltSecondsBeta * s.supplyCos + voltSeconds * s.supplySin;
    s.historyAlpha += s.voltSecondsAlpha;
    s.historyBeta += s.voltSecondsBeta;
    const historyD = s.rotorCos * s.historyAlpha + s.rotorSin * s.historyBeta;
    const historyQ = s.rotorCos * s.historyBeta - s.rotorSin * s.historyAlpha;

    const position = min(s.place * s.positions, s.positions - 1e-9);
    const t = position - floor(position);
    const first = toAddress(s.table) + <usize>(<i32>position) * matrixBytes;
    const second = first + matrixBytes;
    multiplyCage(first, second, history, products, bytes);

    const gdd = between(first, second, t);
    const gdq = between(first + 4, second + 4, t);
    const gqq = between(first + 20, second + 20, t);
    const freeD = historyD - drop * (between(products, products + 16, t) + gdd * historyD + gdq * historyQ);
    const freeQ = historyQ - drop * (between(products + 4, products + 20, t) + gdq * historyD + gqq * historyQ);
    const mdd = drop * (1 - drop * gdd);
    const mdq = -drop * drop * gdq;
    const mqq = drop * (1 - drop * gqq);
    if (!(abs(freeD) + abs(freeQ) < 1e9)) {
      s.speed = NaN;
      return;
    }
    saturate(s, freeD, freeQ, mdd, mdq, mqq);

    // The stator's columns complete the products, which then give the currents, the torque and the next history.
    store<f32>(history, <f32>(historyD - drop * s.extraD));
    store<f32>(history, <f32>(historyQ - drop * s.extraQ), 4);
    const linearD = v128.load32_splat(history);
    const linearQ = v128.load32_splat(history, 4);
    const fraction = f32x4.splat(<f32>t);
    const stepS = f32x4.splat(<f32>s.stepS);
    const twelfth = f32x4.splat(1.0 / 12);
    let quadratic = f32x4.splat(0);
    let heat = quadratic;
    let lead = quadratic;
    for (let row: usize = 0; row < bytes; row += 16) {
      const block = row * toAddress(s.size);
      const before = multiplyAdd(
        multiplyAdd(v128.load(products + 2 * row), first + block, linearD),
        first + block + 16,
        linearQ,
      );
      const after = multiplyAdd(
        multiplyAdd(v128.load(products + 2 * row, 16), second + block, linearD),
        second + block + 16,
        linearQ,
      );
      const rise = f32x4.sub(after, before);
      let current = f32x4.add(before, f32x4.mul(fraction, rise));
      const flux = v128.load(history + row);
      quadratic = f32x4.add(quadratic, f32x4.mul(flux, rise));
      v128.store(history + row, f32x4.sub(flux, f32x4.mul(stepS, current)));
      if (row == 0) {
        lead = current;
        current = i64x2.replace_lane(current, 0, 0);
      }
      // The trapezoidal rule sees a harmonic (ωh)²/12 too fast. Taking that off the heat keeps the energy balanced.
      const change = f32x4.sub(current, v128.load(currents + row));
      v128.store(currents + row, current);
      heat = f32x4.add(heat, f32x4.sub(f32x4.mul(current, current), f32x4.mul(f32x4.mul(change, change), twelfth)));
    }
    store<i64>(history, 0);

    const currentD = <f64>f32x4.extract_lane(lead, 0) + s.extraD;
    const currentQ = <f64>f32x4.extract_lane(lead, 1) + s.extraQ;
    const zero = s.hasZeroAxis * <f64>f32x4.extract_lane(lead, 2);
    const byPosition = laneSum(quadratic) * s.positions * SECTORS_PER_RAD;
    s.torqueNm = s.polePairs * (historyD * currentQ - historyQ * currentD - byPosition / 2);
    s.cageHeatJ += s.stepS * (laneSum(heat) - zero * zero);

    const alpha = s.rotorCos * currentD - s.rotorSin * currentQ;
    const beta = s.rotorSin * currentD + s.rotorCos * currentQ;
    s.historyAlpha -= s.stepS * s.statorOhm * alpha;
    s.historyBeta -= s.stepS * s.statorOhm * beta;
    recordStator(s, alpha, beta, zero);
  }
}
