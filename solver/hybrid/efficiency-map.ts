// Efficiency over torque and speed by the hybrid method (Pfingsten and Hameyer, section 3.3): the circuit finds each
// point of least loss, and time-stepping FE adds the harmonics' losses.
import { InputError } from "../errors.js";
import type { InductionMachine } from "../machine/induction-schema.js";
import { RPM_PER_RAD_S } from "../machine/supply.js";
import { range } from "../numeric/arrays.js";
import { INVARIANT_PER_PEAK } from "../parameters/inductance.js";
import type { FieldWorkers } from "./field-work.js";
import { lossesBetween } from "./harmonic-losses.js";
import type { Limits } from "./least-loss.js";
import { mapPoint, tidy, type MapPoint } from "./map-point.js";
import { mappedMotor } from "./mapped-motor.js";
import type { StateTable } from "./state-table.js";

const TORQUE_STEPS = 20;
/** Where FE samples a large map: shares of the range of speeds, and of the greatest torque at each. */
const SAMPLED_SPEEDS = [0.1, 0.3, 0.5, 0.7, 1];
const SAMPLED_TORQUES = [0.12, 0.5, 1];

export interface MapRequest {
  limits: Limits;
  speedsRpm: number[];
  /** Even steps, and the greatest at each speed, if left out. */
  torquesNm?: number[];
  /** Time stepping at every point, as in the paper. A map of few points always has it. */
  isEveryPoint?: boolean;
}

export interface EnvelopePoint {
  speed_rpm: number;
  torque_nm: number;
  shaft_power_w: number;
}

export interface EfficiencyMap {
  max_voltage_v: number;
  max_current_a: number;
  /** The greatest torque at each speed that has one. */
  envelope: EnvelopePoint[];
  /** Those within the limits, by speed and then by torque. */
  points: MapPoint[];
  /** Where time-stepping FE ran, and by how much its current exceeded the circuit's. */
  fe_points: (MapPoint & { current_error_percent: number })[];
  states: ReturnType<typeof statesOf>;
}

/** Currents are peak values in one winding. The cage is not referred to the stator. */
const statesOf = ({ d, q, rows }: StateTable) =>
  rows.flatMap(({ states }, i) =>
    states.map(({ matrixH }, j) => ({
      i_d_a: d[i] / INVARIANT_PER_PEAK,
      i_q_a: q[j] / INVARIANT_PER_PEAK,
      inductance_h: matrixH,
    })),
  );

export const envelopeOf = (speedsRpm: number[], mostTorqueNm: (rpm: number) => number): EnvelopePoint[] =>
  speedsRpm
    .map((rpm) => ({
      speed_rpm: rpm,
      torque_nm: mostTorqueNm(rpm),
      shaft_power_w: (mostTorqueNm(rpm) * rpm) / RPM_PER_RAD_S,
    }))
    .filter(({ torque_nm }) => torque_nm > 0);

const rising = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

function evenTorques(mostNm: number): number[] {
  const decade = 10 ** Math.floor(Math.log10(mostNm / TORQUE_STEPS));
  const step = decade * ([1, 2, 2.5, 5].findLast((unit) => unit * decade * TORQUE_STEPS <= mostNm) ?? 1);
  return range(Math.floor(mostNm / step)).map((k) => tidy((k + 1) * step));
}

export async function efficiencyMap(
  machine: InductionMachine,
  { limits, speedsRpm, torquesNm, isEveryPoint }: MapRequest,
  workers: FieldWorkers,
): Promise<EfficiencyMap> {
  const motor = await mappedMotor(machine, limits, workers);
  const envelope = envelopeOf(rising(speedsRpm), (rpm) => motor.mostTorqueNm(rpm));
  const mostNm = Math.max(0, ...envelope.map(({ torque_nm }) => torque_nm));
  const placed = envelope.flatMap(({ speed_rpm, torque_nm }) =>
    rising(torquesNm ?? [...evenTorques(mostNm), torque_nm]).flatMap((torque) => motor.place(speed_rpm, torque)),
  );
  if (placed.length === 0) {
    const most = `the motor gives ${Number(mostNm.toPrecision(3))} N·m at most at these speeds`;
    throw new InputError(
      `No point lies within the limits: ${most}. Ask for less, or raise --max-voltage or --max-current`,
    );
  }

  const [slowest, fastest] = [envelope[0].speed_rpm, envelope[envelope.length - 1].speed_rpm];
  const isSampled = !isEveryPoint && placed.length > SAMPLED_SPEEDS.length * SAMPLED_TORQUES.length;
  const sampled = isSampled
    ? rising(SAMPLED_SPEEDS.map((share) => slowest + share * (fastest - slowest))).map((rpm) =>
        SAMPLED_TORQUES.flatMap((share) => motor.place(rpm, share * motor.mostTorqueNm(rpm))),
      )
    : [placed];
  const columns = await Promise.all(sampled.map((column) => Promise.all(column.map((point) => motor.sample(point)))));
  const lossesAt = lossesBetween(columns);
  return {
    max_voltage_v: limits.voltageV,
    max_current_a: limits.currentA,
    envelope,
    points: placed.map((point, k) => mapPoint(machine, limits, point, isSampled ? lossesAt(point) : columns[0][k])),
    fe_points: columns.flat().map((sample) => ({
      ...mapPoint(machine, limits, sample, sample),
      current_error_percent: 100 * sample.currentError,
    })),
    states: statesOf(motor.table),
  };
}
