// An operating point as the user sees it.
import { suppliedOf } from "../induction/supplied.js";
import type { InductionMachine } from "../machine/induction-schema.js";
import { RPM_PER_RAD_S } from "../machine/supply.js";
import { INVARIANT_PER_PEAK } from "../parameters/inductance.js";
import type { HarmonicLosses, Placed } from "./harmonic-losses.js";
import { fundamentalLossW, type Limits } from "./least-loss.js";

/** A limit counts as reached within this share of it. */
const NEAR = 0.999;

/** Friction and windage at a mechanical speed in rad/s. */
export const dragNm = (machine: InductionMachine, speed: number): number =>
  machine.rotor.friction_nm + machine.rotor.windage_nm * (speed / suppliedOf(machine).synchronousSpeed) ** 2;

/** A speed in rpm that went through rad/s, without the rounding error. */
export const tidy = (value: number): number => Number(value.toPrecision(12));

export function mapPoint(machine: InductionMachine, limits: Limits, { speed, fed }: Placed, harmonic: HarmonicLosses) {
  const { steady } = fed;
  const torqueNm = Number((steady.torqueNm - dragNm(machine, speed)).toPrecision(7));
  const [shaftW, frictionW] = [speed * torqueNm, speed * dragNm(machine, speed)];
  const inputW = shaftW + frictionW + fundamentalLossW(fed) + harmonic.copper + harmonic.cage + harmonic.iron;
  const [atVoltage, atCurrent] = [fed.voltageV > NEAR * limits.voltageV, fed.currentA > NEAR * limits.currentA];
  return {
    speed_rpm: tidy(speed * RPM_PER_RAD_S),
    torque_nm: torqueNm,
    efficiency_percent: (100 * shaftW) / inputW,
    shaft_power_w: shaftW,
    input_power_w: inputW,
    line_voltage_v: fed.voltageV,
    current_a: fed.currentA,
    power_factor: fed.powerFactor,
    frequency_hz: steady.frequency / (2 * Math.PI),
    slip_frequency_hz: steady.slipFrequency / (2 * Math.PI),
    flux_linkage_wb: steady.linkage.abs / INVARIANT_PER_PEAK,
    limit: atVoltage ? (atCurrent ? "both" : "voltage") : atCurrent ? "current" : "none",
    copper_loss_w: fed.copperW,
    cage_loss_w: steady.cageW,
    iron_loss_w: fed.ironW,
    harmonic_copper_loss_w: harmonic.copper,
    harmonic_cage_loss_w: harmonic.cage,
    harmonic_iron_loss_w: harmonic.iron,
    friction_loss_w: frictionW,
  };
}

export type MapPoint = ReturnType<typeof mapPoint>;
