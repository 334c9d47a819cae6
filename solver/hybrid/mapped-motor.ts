// One motor on one inverter, once its saturation states are known. Speeds are in rpm and torques at the shaft.
import type { InductionMachine } from "../machine/induction-schema.js";
import { RPM_PER_RAD_S } from "../machine/supply.js";
import type { FieldWorkers } from "./field-work.js";
import type { FieldSample, Placed } from "./harmonic-losses.js";
import { driveOf, linePerInvariant, type Limits } from "./least-loss.js";
import { dragNm } from "./map-point.js";
import { stateGrid, type StateTable } from "./state-table.js";

export interface MappedMotor {
  table: StateTable;
  /** Not above zero where friction and windage take it all. */
  mostTorqueNm(rpm: number): number;
  /** The point of least loss; none beyond the limits. */
  place(rpm: number, torqueNm: number): Placed[];
  sample(point: Placed): Promise<Placed & FieldSample>;
}

export async function mappedMotor(
  machine: InductionMachine,
  limits: Limits,
  workers: FieldWorkers,
): Promise<MappedMotor> {
  const grid = stateGrid(machine, limits.currentA / linePerInvariant(machine).currentA);
  const rows = await Promise.all(grid.d.map((d) => workers.states({ machine, d, loads: grid.q })));
  const table = { ...grid, rows };
  const drive = driveOf(machine, table, limits);
  const mostTorqueNm = (rpm: number): number =>
    drive.strongest(rpm / RPM_PER_RAD_S).steady.torqueNm - dragNm(machine, rpm / RPM_PER_RAD_S);
  return {
    table,
    mostTorqueNm,
    place(rpm, torqueNm) {
      const speed = rpm / RPM_PER_RAD_S;
      const fed = torqueNm > 0 && drive.leastLoss(speed, torqueNm + dragNm(machine, speed));
      return fed ? [{ speed, share: torqueNm / mostTorqueNm(rpm), fed }] : [];
    },
    async sample(point) {
      const { re, im } = point.fed.steady.current;
      return { ...point, ...(await workers.sample({ machine, current: [re, im], speed: point.speed })) };
    },
  };
}
