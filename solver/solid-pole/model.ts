// The start of a solid-pole motor in time (Olivo, 6.14 to 6.21), by the implicit midpoint rule in the rotor's frame.
// The flux linkages are the state, and the rotor's parameters follow its speed.
import { polar, rotate, type Point } from "../geometry/plane.js";
import { gaugesAtRest, recordStep, type Gauges, type Integrator, type Model } from "../startup/integrator.js";
import type { Link, Terminals, VoltageMatrix } from "../startup/integrator.js";
import { accelerate, type Shaft } from "../startup/shaft.js";
import type { SolidPoleCircuit } from "./circuit.js";
import { speedRelay, type Exciter } from "./exciter.js";
import type { Branch, RotorRow } from "./parameters.js";

/** A sampled peak is then at most 0.2 % low. */
const STEPS_PER_PERIOD = 48;
/** A reactance that lets no current through. */
const OPEN_X = 1e9;
const [D, Q, CAGE_D, CAGE_Q, FIELD] = [0, 1, 2, 3, 4];

export class SolidPoleRun implements Integrator, Terminals {
  readonly terminals = this;
  readonly stepsPerPeriod = STEPS_PER_PERIOD;
  readonly gauges: Gauges;
  /** Since switch-on. The gauges' cage heat is that of the poles alone. */
  fieldHeatJ = 0;
  dischargeHeatJ = 0;
  private readonly flux = new Float64Array(5);
  /** What `solve` found last. */
  private readonly fluxAhead = new Float64Array(5);
  private readonly current = new Float64Array(5);
  private steps = 0;
  private feed: Branch;
  private isDelta: boolean;
  private voltageMatrix: VoltageMatrix = [1, 0, 0, 1];

  constructor(
    private readonly circuit: SolidPoleCircuit,
    private shaft: Shaft,
    private readonly switchAngleRad: number,
    readonly exciter: Exciter = speedRelay(circuit),
  ) {
    this.gauges = gaugesAtRest(shaft);
    this.feed = circuit.feed;
    this.isDelta = circuit.machine.supply.connection === "delta";
    this.flux[D] = this.flux[CAGE_D] = circuit.magnetisingX[0] * exciter.firstCurrent;
    this.flux[FIELD] = this.flux[D] + circuit.field.x * exciter.firstCurrent;
  }

  get quietAfterS(): number {
    return this.exciter.quietAfterS;
  }

  /** The currents and flux linkages `span` ahead by a backward Euler step. A span of zero gives the present currents. */
  private solve(span: number, rotor: RotorRow, speed: number, ud: number, uq: number): void {
    const { flux, fluxAhead, current, exciter, feed } = this;
    const { magnetisingX, field } = this.circuit;
    const fieldR = rotor.fieldR + exciter.seriesR;
    // Each rotor branch is a flux linkage behind a reactance, and all of an axis's act as one.
    const fieldFlux = flux[FIELD] + span * fieldR * exciter.current;
    const fieldG = 1 / (field.x + span * fieldR);
    const cageDG = 1 / (rotor.cage[0].x + span * rotor.cage[0].r);
    const cageQG = 1 / (rotor.cage[1].x + span * rotor.cage[1].r);
    const gapDX = 1 / (1 / magnetisingX[0] + cageDG + fieldG);
    const gapQX = 1 / (1 / magnetisingX[1] + cageQG);
    const behindD = gapDX * (cageDG * flux[CAGE_D] + fieldG * fieldFlux);
    const behindQ = gapQX * cageQG * flux[CAGE_Q];

    const xd = feed.x + gapDX;
    const xq = feed.x + gapQX;
    const turn = span * speed;
    const drop = span * feed.r;
    const restD = flux[D] + span * ud - behindD + turn * behindQ;
    const restQ = flux[Q] + span * uq - behindQ - turn * behindD;
    const determinant = (xd + drop) * (xq + drop) + turn * turn * xd * xq;
    current[D] = (restD * (xq + drop) + turn * xq * restQ) / determinant;
    current[Q] = (restQ * (xd + drop) - turn * xd * restD) / determinant;

    const gapD = behindD + gapDX * current[D];
    const gapQ = behindQ + gapQX * current[Q];
    current[CAGE_D] = cageDG * (flux[CAGE_D] - gapD);
    current[CAGE_Q] = cageQG * (flux[CAGE_Q] - gapQ);
    current[FIELD] = fieldG * (fieldFlux - gapD);
    fluxAhead[D] = gapD + feed.x * current[D];
    fluxAhead[Q] = gapQ + feed.x * current[Q];
    fluxAhead[CAGE_D] = gapD + rotor.cage[0].x * current[CAGE_D];
    fluxAhead[CAGE_Q] = gapQ + rotor.cage[1].x * current[CAGE_Q];
    fluxAhead[FIELD] = gapD + field.x * current[FIELD];
  }

  private torqueNm(): number {
    return this.circuit.baseNm * (this.fluxAhead[D] * this.current[Q] - this.fluxAhead[Q] * this.current[D]);
  }

  connect(link: Link): void {
    const { circuit, flux, current } = this;
    const { windingOhm, angularFrequency } = circuit.bases;
    const isOpen = link.connection === "open";
    const x = circuit.stator.x + (angularFrequency * link.seriesH) / windingOhm;
    for (const axis of [D, Q]) flux[axis] += (x - this.feed.x) * current[axis];
    this.feed = { r: circuit.stator.r + link.seriesOhm / windingOhm, x: isOpen ? OPEN_X : x };
    this.isDelta = link.connection === "delta";
  }

  drive(voltage: VoltageMatrix): void {
    this.voltageMatrix = voltage;
  }

  load(shaft: Shaft): void {
    this.shaft = shaft;
  }

  advance(steps: number): void {
    const { circuit, gauges, shaft, flux, fluxAhead, current, voltageMatrix: matrix } = this;
    const { machine, voltage, frequency, bases } = circuit;
    const stepS = 1 / (STEPS_PER_PERIOD * machine.supply.frequency_hz);
    const stepRad = bases.angularFrequency * stepS;
    const perRadS = machine.poles / (2 * bases.angularFrequency);
    // A delta's windings obey the same equations in per unit, but see a voltage that leads by 30°.
    const leadRad = this.switchAngleRad + (machine.supply.connection === "delta" ? Math.PI / 6 : 0);

    for (const last = this.steps + steps; this.steps < last; this.steps++) {
      const speed = perRadS * accelerate(shaft, gauges.speed, gauges.torqueNm, stepS / 2);
      this.exciter.follow((this.steps + 0.5) * stepS, speed / frequency);
      const rotor = circuit.rotorAt(frequency - speed);
      const [alpha, beta] = polar(voltage, leadRad + stepRad * frequency * (this.steps + 0.5));
      const given: Point = [matrix[0] * alpha + matrix[1] * beta, matrix[2] * alpha + matrix[3] * beta];
      const [ud, uq] = rotate(given, -gauges.rotorAngle - (stepRad * speed) / 2);
      this.solve(stepRad / 2, rotor, speed, ud, uq);
      for (let k = 0; k < flux.length; k++) flux[k] = 2 * fluxAhead[k] - flux[k];

      const meanTorqueNm = this.torqueNm();
      const joule = bases.va * stepS;
      const squared = current[D] ** 2 + current[Q] ** 2;
      gauges.inputJ += joule * (ud * current[D] + uq * current[Q] - (this.feed.r - circuit.stator.r) * squared);
      gauges.statorHeatJ += joule * circuit.stator.r * squared;
      gauges.cageHeatJ += joule * (rotor.cage[0].r * current[CAGE_D] ** 2 + rotor.cage[1].r * current[CAGE_Q] ** 2);
      const inField = joule * current[FIELD] ** 2;
      const inResistor = inField * this.exciter.seriesR * rotor.fieldGain ** 2;
      this.fieldHeatJ += inField * rotor.fieldR;
      this.dischargeHeatJ += inResistor;
      // What the resistor takes beyond its branch's share, the equivalent cage has counted as its own.
      gauges.cageHeatJ -= inResistor - inField * this.exciter.seriesR;
      gauges.speed = accelerate(shaft, gauges.speed, meanTorqueNm, stepS);
      gauges.rotorAngle += stepRad * speed;

      this.solve(0, rotor, speed, 0, 0);
      const inRotor: Point = [bases.windingPeakA * current[D], bases.windingPeakA * current[Q]];
      [gauges.currentAlphaA, gauges.currentBetaA] = rotate(inRotor, gauges.rotorAngle);
      gauges.torqueNm = this.torqueNm();
      recordStep(gauges, this.isDelta, stepS);
    }
  }
}

export const solidPoleModel =
  (circuit: SolidPoleCircuit, exciterOf = speedRelay): Model =>
  (shaft, switchAngleRad) =>
    new SolidPoleRun(circuit, shaft, switchAngleRad, exciterOf(circuit));
