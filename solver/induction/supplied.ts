// What an induction motor shares with every machine: the supply, the winding's resistance and the shaft.
import type { InductionMotor } from "../machine/induction-schema.js";
import { RPM_PER_RAD_S, synchronousRpm, windingSupply, type WindingSupply } from "../machine/supply.js";
import { statorOhmOf } from "../steady/steady-machine.js";

export interface Supplied extends WindingSupply {
  polePairs: number;
  isDelta: boolean;
  /** Mechanical, in rad/s. */
  synchronousSpeed: number;
  /** At the winding's temperature. */
  statorOhm: number;
}

export function suppliedOf(machine: InductionMotor): Supplied {
  return {
    ...windingSupply(machine),
    polePairs: machine.poles / 2,
    isDelta: machine.supply.connection === "delta",
    synchronousSpeed: synchronousRpm(machine) / RPM_PER_RAD_S,
    statorOhm: statorOhmOf(machine),
  };
}

/** The RMS line current of a winding's peak current. */
export const rmsLineA = ({ isDelta }: Supplied, peakA: number): number => peakA * Math.sqrt(isDelta ? 1.5 : 0.5);
