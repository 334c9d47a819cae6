// Flux linkages and torque of a reluctance machine from its reluctance network, with no cage current.
import { averagingAngles, type OperatingPoint } from "../field/operating-point.js";
import { M_PER_MM } from "../field/space.js";
import { rotorRadiusMm } from "../geometry/rotor.js";
import type { GeometryMachine } from "../machine/schema.js";
import { fundamental } from "../machine/winding.js";
import { addScaled, dot } from "../numeric/arrays.js";
import { gapElements } from "./air-gap.js";
import { addCombination, Equations } from "./equations.js";
import { Sector } from "./network.js";
import { outlineRotor } from "./outline-rotor.js";
import { axisTurns, statorNetwork } from "./stator-network.js";

const POSITIONS = 4;
const TOLERANCE = 3e-3;

/**
 * The network's counterpart of `meanField`: peak values, the mean over rotor position, without end leakage.
 * Each point starts from the last one's field, so neighbouring points come quickest.
 */
export function networkField(machine: GeometryMachine): (idA: number, iqA: number) => OperatingPoint {
  const sector = new Sector(machine.poles, machine.poles, machine.stack_length_mm * M_PER_MM);
  const stator = statorNetwork(sector, machine);
  const rotor = outlineRotor(sector, machine);
  const surfaces = { stator: stator.surface, rotor: rotor.surface };
  const radiiMm: [number, number] = [rotorRadiusMm(machine), machine.stator.bore_diameter_mm / 2];
  const positions = averagingAngles(machine, POSITIONS).map((angle) => {
    const gap = gapElements(sector, surfaces, radiiMm, fundamental(machine).axisRad + (2 * angle) / machine.poles);
    const elements = [...stator.elements, ...rotor.elements, ...gap];
    const [d, q, fluxes] = [0, 1, 2].map(() => new Float64Array(sector.size));
    addCombination(d, axisTurns(stator.phases, angle), 1);
    addCombination(q, axisTurns(stator.phases, angle + Math.PI / 2), 1);
    return { equations: new Equations(sector.size, elements, [], { isPhasor: false, perSecond: 0 }), d, q, fluxes };
  });

  const scale = (2 * machine.poles) / (3 * positions.length);
  return (idA, iqA) => {
    let [psiDWb, psiQWb] = [0, 0];
    if (idA === 0 && iqA === 0) return { psiDWb, psiQWb, torqueNm: 0 };
    for (const { equations, d, q, fluxes } of positions) {
      const sources = d.map((turns) => idA * turns);
      addScaled(sources, iqA, q);
      equations.solve(sources, fluxes, TOLERANCE);
      psiDWb += scale * dot(d, fluxes);
      psiQWb += scale * dot(q, fluxes);
    }
    // The stored energy returns to its value after 60°, so this is the whole of the mean torque.
    return { psiDWb, psiQWb, torqueNm: 0.75 * machine.poles * (psiDWb * iqA - psiQWb * idA) };
  };
}
