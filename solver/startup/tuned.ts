// The start-up model that users get: the host's side of the WebAssembly kernel.
import { InputError } from "../errors.js";
import { eliminated } from "../linalg/dense.js";
import { inverted } from "../linalg/signed-order.js";
import type { Machine } from "../machine/schema.js";
import { modulo } from "../numeric/arrays.js";
import { INVARIANT_PER_PEAK } from "../parameters/inductance.js";
import type { MachineParameters } from "../parameters/parameters.js";
import { pullOutState } from "../steady/synchronous.js";
import binary from "../wasm/generated/startup.js";
import { Kernel } from "../wasm/instance.js";
import { circuitsOf, type Circuits } from "./circuits.js";
import { gaugesAtRest, type Gauges, type Model } from "./integrator.js";
import { FIELDS, type Fields } from "./kernel-fields.js";
import { kernelLayout } from "./kernel-layout.js";
import { fluxRange, SATURATION_CELLS, saturationTable, stepTables } from "./kernel-tables.js";
import { starterOf } from "./run.js";
import type { Starter } from "./start.js";

/** The drag is tabulated up to twice synchronous speed. */
const DRAG_CELLS = 1024;
const STEPS_PER_SLOT = 13;
const FEWEST_STEPS = 128;
/** How far the fastest swing of the shaft against the field may advance in a step, in rad. */
const LONGEST_SWING_STEP = 0.1;
const MOST_REFINEMENT = 64;

/** Four times a number that shares no factor with the slots, so that no slot harmonic is sampled at a fixed phase. */
function stepsPerPeriodOf({ slotsPerPeriod }: Circuits): number {
  let quarter = Math.ceil(Math.max(FEWEST_STEPS, STEPS_PER_SLOT * slotsPerPeriod) / 4);
  while (slotsPerPeriod > 0 && [2, 3, 5, 7].some((prime) => quarter % prime === 0)) quarter++;
  return 4 * quarter;
}

/** `refinement` divides the step. */
export function tunedModel(circuits: Circuits, refinement = 1): Model {
  const { supply, polePairs, statorOhm, endLeakageH } = circuits;
  const layout = kernelLayout(circuits);
  const [size, positions] = [layout.order.length, layout.inductances.length];
  const saturation = saturationTable(circuits);
  const kernel = new Kernel<{ advance(start: number, steps: number): void }>(binary);
  const at = kernel.layOut({
    start: 8 * FIELDS.length,
    history: 4 * size,
    products: 16 * size,
    laws: 16 * size,
    sectors: 16 * size,
    currents: 4 * size,
    drag: 8 * (DRAG_CELLS + 1),
    saturation: saturation.byteLength,
    table: 4 * (positions + 1) * size * size,
  });
  kernel.doubles(at.saturation, saturation.length).set(saturation);
  kernel
    .integers(at.sectors, 4 * size)
    .set([...inverted(layout.next), ...layout.next].flatMap(({ index, sign }) => [index, sign]));
  const fields = kernel.doubles(at.start, FIELDS.length);
  const gauges = {} as Gauges;
  FIELDS.forEach((name, k) => Object.defineProperty(gauges, name, { get: () => fields[k], enumerable: true }));

  const periodS = (2 * Math.PI) / supply.angularFrequency;
  const flux = (INVARIANT_PER_PEAK * supply.peakV) / supply.angularFrequency;
  const [[inverseD], [, inverseQ]] = eliminated(layout.inductances[0], layout.circuitCount);
  const stiffnessNm = (polePairs * flux) ** 2 * Math.max(inverseD, inverseQ);
  let tabulatedSteps = 0;

  return (shaft, switchAngleRad) => {
    let stepsPerPeriod = refinement * stepsPerPeriodOf(circuits);
    const swingPerPeriod = periodS * Math.sqrt(stiffnessNm / shaft.inertiaKgm2);
    if (swingPerPeriod > MOST_REFINEMENT * stepsPerPeriod * LONGEST_SWING_STEP) {
      throw new InputError(`inertia: ${shaft.inertiaKgm2} kg·m² is far less than this rotor can have. Check the unit`);
    }
    while (swingPerPeriod > stepsPerPeriod * LONGEST_SWING_STEP) stepsPerPeriod *= 2;
    const stepS = periodS / stepsPerPeriod;
    if (stepsPerPeriod !== tabulatedSteps) {
      const { table, laws } = stepTables(layout, statorOhm, stepS);
      kernel.singles(at.table, table.length).set(table);
      kernel.singles(at.laws, laws.length).set(laws);
      tabulatedSteps = stepsPerPeriod;
    }

    const dragPerSpeed = (DRAG_CELLS * polePairs) / (2 * supply.angularFrequency);
    const drag = kernel.doubles(at.drag, DRAG_CELLS + 1);
    for (let k = 0; k <= DRAG_CELLS; k++) drag[k] = shaft.dragNm(k / dragPerSpeed);
    for (const state of [at.history, at.currents]) kernel.singles(state, size).fill(0);

    // The volt-seconds of the step that would have ended at switch-on; the kernel turns them on from there.
    const turn = supply.angularFrequency * stepS;
    const [voltSeconds, phase] = [2 * flux * Math.sin(turn / 2), switchAngleRad + supply.leadRad - turn / 2];
    const { firstAngle = 0 } = shaft;
    const sectors = (3 * firstAngle) / Math.PI + 0.5 / positions;
    const values: Fields = {
      ...{
        ...at,
        size,
        circuits: layout.paddedCircuits,
        positions,
        cellsD: SATURATION_CELLS.d,
        cellsQ: SATURATION_CELLS.q,
        fluxRange: fluxRange(circuits),
      },
      ...{ dragPerSpeed, dragCells: DRAG_CELLS, stepS, polePairs, statorOhm, endLeakageH },
      ...{
        isDelta: Number(circuits.isDelta),
        hasZeroAxis: circuits.statorAxes - 2,
        stepOverInertia: stepS / shaft.inertiaKgm2,
      },
      ...{ supplyCos: Math.cos(turn), supplySin: Math.sin(turn) },
      ...{ voltSecondsAlpha: voltSeconds * Math.cos(phase), voltSecondsBeta: voltSeconds * Math.sin(phase) },
      ...{
        historyAlpha: 0,
        historyBeta: 0,
        extraD: 0,
        extraQ: 0,
        rotorCos: Math.cos(firstAngle),
        rotorSin: Math.sin(firstAngle),
        place: modulo(sectors, 1),
        zeroSign: (-1) ** Math.floor(sectors),
      },
      ...gaugesAtRest(shaft),
    };
    fields.set(FIELDS.map((name) => values[name]));
    return { stepsPerPeriod, gauges, advance: (steps) => kernel.exports.advance(at.start, steps) };
  };
}

export function tunedStarter(machine: Machine, parameters: MachineParameters, refinement = 1): Starter {
  const circuits = circuitsOf(machine, parameters);
  return starterOf(machine, tunedModel(circuits, refinement), pullOutState(circuits).torqueNm);
}
