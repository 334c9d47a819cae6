import type { Machine } from "../machine/schema.js";
import { windingSupply, type WindingSupply } from "../machine/supply.js";
import { endLeakageH, phaseResistanceOhm } from "../machine/winding.js";
import { windingHeating } from "../material/conductors.js";
import { linearFluxMap, type FluxMap } from "../parameters/flux-map.js";
import { fieldParameters, type MachineParameters } from "../parameters/parameters.js";

/** A machine of either kind with no current in its cage. */
export interface SteadyMachine {
  polePairs: number;
  supply: WindingSupply;
  isDelta: boolean;
  /** At the winding's temperature. */
  statorOhm: number;
  endLeakageH: number;
  fluxMap: FluxMap;
}

export function steadyMachineOf(machine: Machine, parameters: MachineParameters): SteadyMachine {
  const common = {
    polePairs: machine.poles / 2,
    supply: windingSupply(machine),
    isDelta: machine.supply.connection === "delta",
  };
  if (machine.kind === "geometry") {
    const statorOhm = phaseResistanceOhm(machine) * windingHeating(machine);
    return { ...common, statorOhm, endLeakageH: endLeakageH(machine), fluxMap: fieldParameters(parameters).fluxMap };
  }
  const { d, q, stator_leakage_h: leakage, stator_resistance_ohm } = machine.circuit;
  const fluxMap = linearFluxMap(d.magnetising_h + leakage, q.magnetising_h + leakage);
  return { ...common, statorOhm: stator_resistance_ohm * windingHeating(machine), endLeakageH: 0, fluxMap };
}

/** The RMS line current that goes with a loss in the winding. It reads a little high where current circulates in a delta. */
export const lineCurrentA = ({ isDelta, statorOhm }: SteadyMachine, copperLossW: number): number =>
  Math.sqrt(copperLossW / (isDelta ? statorOhm : 3 * statorOhm));
