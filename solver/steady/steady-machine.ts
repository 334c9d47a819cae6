import { measuredFluxMap } from "../drive/measured-map.js";
import type { InductionMotor } from "../machine/induction-schema.js";
import { type CircuitMachine, type Machine, assertReluctance, type ReluctanceMachine } from "../machine/schema.js";
import { windingSupply, type WindingSupply } from "../machine/supply.js";
import { endLeakageH, phaseResistanceOhm } from "../machine/winding.js";
import { windingHeating } from "../material/conductors.js";
import { linearFluxMap, type FluxMap } from "../parameters/flux-map.js";
import { fieldParameters, type MachineParameters } from "../parameters/parameters.js";

/** A reluctance motor with no current in its cage. */
export interface SteadyMachine {
  polePairs: number;
  supply: WindingSupply;
  isDelta: boolean;
  /** At the winding's temperature. */
  statorOhm: number;
  endLeakageH: number;
  fluxMap: FluxMap;
}

/** Of one winding, at its temperature. */
export const statorOhmOf = (machine: ReluctanceMachine | InductionMotor): number =>
  ("circuit" in machine ? machine.circuit.stator_resistance_ohm : phaseResistanceOhm(machine)) *
  windingHeating(machine);

/** All but the magnetic circuit. */
export const terminalsOf = (machine: ReluctanceMachine | InductionMotor): Omit<SteadyMachine, "fluxMap"> => ({
  polePairs: machine.poles / 2,
  supply: windingSupply(machine),
  isDelta: machine.supply.connection === "delta",
  statorOhm: statorOhmOf(machine),
  endLeakageH: "circuit" in machine ? 0 : endLeakageH(machine),
});

/** With the stator's leakage. */
export function circuitFluxMap({ circuit }: CircuitMachine): FluxMap {
  const { d, q, stator_leakage_h: leakage, flux_map } = circuit;
  return typeof flux_map === "object"
    ? measuredFluxMap(flux_map)
    : linearFluxMap(d.magnetising_h + leakage, q.magnetising_h + leakage);
}

export function steadyMachineOf(machine: Machine, parameters: MachineParameters): SteadyMachine {
  assertReluctance(machine);
  const fluxMap = machine.kind === "geometry" ? fieldParameters(parameters).fluxMap : circuitFluxMap(machine);
  return { ...terminalsOf(machine), fluxMap };
}

/** The RMS line current that goes with a loss in the winding. It reads a little high where current circulates in a delta. */
export const lineCurrentA = (
  { isDelta, statorOhm }: Pick<SteadyMachine, "isDelta" | "statorOhm">,
  copperLossW: number,
): number => Math.sqrt(copperLossW / (isDelta ? statorOhm : 3 * statorOhm));
