import type { InductionMachine } from "../machine/induction-schema.js";
import { steelPropertiesOf } from "../material/steel-library.js";
import type { Side } from "./network.js";

/** The losses of each core at the supply's frequency, in W for each m³ of stack and T² of amplitude: Perho's (24). */
export type IronLosses = Record<Side, { hysteresis: number; eddy: number }>;

export function ironLosses(machine: InductionMachine): IronLosses {
  const relative = machine.supply.frequency_hz / 50;
  const [stator, rotor] = [machine.stator, machine.rotor].map((part) => {
    const { density_kg_per_m3, loss_w_per_kg, eddy_share } = steelPropertiesOf(part);
    // The steel carries the flux of the whole stack.
    const at50Hz = (machine.iron_loss_factor * density_kg_per_m3 * loss_w_per_kg) / (1.5 ** 2 * part.stacking_factor);
    return { hysteresis: at50Hz * (1 - eddy_share) * relative, eddy: at50Hz * eddy_share * relative ** 2 };
  });
  return { stator, rotor };
}

/** The `damping` of `Equations` that takes the chosen losses from a sinusoidal flux. */
export function dampingOf(losses: IronLosses, omega: number, kinds: (keyof IronLosses[Side])[]): Record<Side, number> {
  const of = (side: Side): number => kinds.reduce((total, kind) => total + (2 * losses[side][kind]) / omega ** 2, 0);
  return { stator: of("stator"), rotor: of("rotor") };
}
