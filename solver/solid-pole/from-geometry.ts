// A solid-pole motor's parameters from its cross-section, by time-harmonic FE on half a pole (Olivo, chapters 7 and 8).
//
// Each axis is fed with the supply's voltage through the grid and the stator's leakage, so the steel saturates as in
// the start. Unlike Olivo's, the d-axis is solved with the field winding closed on its discharge resistor: the cage is
// then whatever makes the circuit draw the same current as the field solution.
import { SolverError } from "../errors.js";
import { idealIron } from "../field/materials.js";
import type { Element } from "../field/space.js";
import { currentFed, currentsIn, voltageFed } from "../harmonic/circuits.js";
import { sinusoidalStrength } from "../harmonic/effective-permeability.js";
import { HarmonicField } from "../harmonic/harmonic-field.js";
import { linkage, type Phasors } from "../harmonic/phasors.js";
import { complexDiagonal } from "../linalg/complex-dense.js";
import type { SalientPoles } from "../machine/salient-pole-schema.js";
import type { SolidPoleMachine } from "../machine/solid-pole-schema.js";
import { endLeakageH, fundamental, phaseResistanceOhm } from "../machine/winding.js";
import { wireConductivity } from "../material/conductors.js";
import { magnetisation, MU0 } from "../material/magnetisation.js";
import { clamp } from "../numeric/arrays.js";
import { complex } from "../numeric/complex.js";
import { conductivityFactor, fieldEndLeakageH, fieldWireM, slotLeakageH } from "./corrections.js";
import { halfPoleDrawing, rotorRadius } from "./drawing.js";
import { fieldSkinFactors, skinDepth } from "./field-resistance.js";
import { conductorSources, halfPoleSpace, meshHalfPole, sheetSource } from "./half-pole.js";
import { basesOf, cageBehind, gridOf, impedance, type Branch, type SolidPoleParameters } from "./parameters.js";

/** Over the supply's frequency, and about evenly spaced in their logarithm. */
const SLIPS = [0.012, 0.03, 0.07, 0.15, 0.3, 0.55, 1];
const MESH_SCALES = { draft: 2, standard: 1, fine: 0.5 };
/** Of steel in the skin of a starting rotor. It sets the element size alone. */
const SKIN_PERMEABILITY = 100;
const TOLERANCE = 0.005;

/** The d-axis's and the q-axis's models, with sources for one per unit of stator current. */
function halfPoles(machine: SolidPoleMachine, drawn: SalientPoles, sPerM: number) {
  const { coil } = halfPoleDrawing(drawn);
  const [radius, scale] = [rotorRadius(drawn), MESH_SCALES[drawn.mesh]];
  const depth = skinDepth(2 * Math.PI * machine.supply.frequency_hz, sPerM, SKIN_PERMEABILITY);
  const steel = scale * clamp(depth, radius / 200, radius / 40);
  const mesh = meshHalfPole(drawn, [coil], { steel, copper: (scale * radius) / 15, growth: 0.5 * Math.sqrt(scale) });
  const sheetA = (3 / Math.PI) * fundamental(drawn).effectiveTurns * basesOf(machine).windingPeakA;
  const axes = [0, 1].map((axis) => {
    const space = halfPoleSpace(drawn, mesh, axis);
    return { space, sheet: sheetSource(space, axis).map((load) => sheetA * load) };
  });
  return { axes, coilSource: conductorSources(axes[0].space, [coil])[0] };
}

export function geometryParameters(machine: SolidPoleMachine, drawn: SalientPoles): SolidPoleParameters {
  const { va, windingOhm, angularFrequency } = basesOf(machine);
  const { field_coil: coil, pole } = drawn;
  const steelSPerM = pole.conductivity_s_per_m * conductivityFactor(drawn);
  const { axes, coilSource } = halfPoles(machine, drawn, steelSPerM);
  /** Turns a source's linkage with a potential into per unit. */
  const perUnit = (angularFrequency * 2 * drawn.poles * drawn.stack_length_mm) / (1000 * va);

  const idealField = (axis: number, source: Float64Array): Phasors => {
    const ideal = new HarmonicField({ space: axes[axis].space, materials: idealIron, conductivity: () => 0 });
    return ideal.solve(0, [currentFed([source], [complex(1)])], 1e-5).potential;
  };
  const magnetisingX = axes.map(({ sheet }, axis) => perUnit * linkage(sheet, idealField(axis, sheet)).re);
  // One per unit of field current gives the air gap the same fundamental as one of the stator's.
  const ofCoil = idealField(0, coilSource);
  const ampereTurns = magnetisingX[0] / (perUnit * linkage(axes[0].sheet, ofCoil).re);
  const fieldSource = coilSource.map((load) => ampereTurns * load);
  const perFieldOhm = (ampereTurns / coil.turns) ** 2 / va;
  const fieldEndX = perFieldOhm * angularFrequency * fieldEndLeakageH(drawn);
  const copperSPerM = wireConductivity(machine);
  const field = {
    r: (1e6 * perFieldOhm * fieldWireM(drawn)) / (copperSPerM * coil.width_mm * coil.thickness_mm),
    x: perUnit * ampereTurns * linkage(fieldSource, ofCoil).re - magnetisingX[0] + fieldEndX,
  };
  const stator = {
    r: phaseResistanceOhm({ ...drawn, temperatures: machine.temperatures }) / windingOhm,
    x: (angularFrequency * (slotLeakageH(drawn) + endLeakageH(drawn))) / windingOhm,
  };

  const frequency = machine.supply.frequency_hz / machine.rated.frequency_hz;
  const voltage = machine.supply.line_voltage_v / machine.rated.line_voltage_v;
  const slips = SLIPS.map((share) => share * frequency);
  const rotorFrequencies = slips.map((slip) => slip * angularFrequency);
  const skinFactors = fieldSkinFactors(drawn, copperSPerM, rotorFrequencies, MESH_SCALES[drawn.mesh]);
  const feed = impedance(stator, frequency).plus(impedance(gridOf(machine), frequency));
  const steel = sinusoidalStrength(magnetisation(pole.steel, 1));
  const isSteel = ({ region }: Element): boolean => region.material === "iron";

  const cages = axes.map(({ space, sheet }, axis) => {
    const model = new HarmonicField({
      space,
      materials: (element) => (isSteel(element) ? steel : 1 / MU0),
      conductivity: (element) => (isSteel(element) ? steelSPerM : 0),
    });
    let guess: Phasors | undefined;
    return slips.map((slip, k): Branch => {
      const loopR = field.r * (skinFactors[k] + machine.field.discharge_resistance_ratio);
      const fieldLoop = impedance({ r: loopR, x: fieldEndX }, slip).times(frequency / slip);
      const circuits = [voltageFed([sheet], [complex(voltage)], complexDiagonal([feed]), frequency * perUnit)];
      if (axis === 0) circuits.push(voltageFed([fieldSource], [complex(0)], [[fieldLoop]], frequency * perUnit));
      guess = model.solve(rotorFrequencies[k], circuits, TOLERANCE, guess).potential;
      const admittance = currentsIn(circuits[0], guess)[0].over(linkage(sheet, guess).times(complex(0, slip * perUnit)));
      const inField = axis === 0 ? impedance({ r: loopR, x: field.x }, slip).inverse : 0;
      const cage = cageBehind(admittance.minus(inField), magnetisingX[axis], slip);
      console.error("DBG", axis, slip, cage, circuits.map((c) => currentsIn(c, guess!)[0].abs), axis === 0 && linkage(sheet, guess).times(slip * perUnit).times(inField).abs, space.size, process.cpuUsage().user / 1e6);
      return cage;
    });
  });
  const rows = slips.map((slip, k) => ({ slip, cage: cages.map((cage) => cage[k]), fieldR: field.r * skinFactors[k] }));
  return { stator, magnetisingX, field, rows };
}
