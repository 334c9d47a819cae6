// What the slots' openings do to the greatest torque and to the harmonics' losses (Pfingsten and Hameyer, section 4).
import type { InductionMachine } from "../machine/induction-schema.js";
import { envelopeOf, type EnvelopePoint, type MapRequest } from "./efficiency-map.js";
import type { FieldWorkers } from "./field-work.js";
import { mapPoint, type MapPoint } from "./map-point.js";
import { mappedMotor } from "./mapped-motor.js";

export type Half = "stator" | "rotor";

export interface OpeningsResult {
  stator_opening_mm: number;
  rotor_opening_mm: number;
  envelope: EnvelopePoint[];
  /** At the greatest torque of each speed asked for. The factor is the cage's whole loss over its fundamental's (28). */
  points: (MapPoint & { cage_loss_factor: number })[];
}

export function withOpening(machine: InductionMachine, half: Half, widthMm: number): InductionMachine {
  const changed = structuredClone(machine);
  changed[half].slot.opening_width_mm = widthMm;
  return changed;
}

/** The envelope covers `speedsRpm`, and time stepping runs at `studiedRpm`. */
export async function studyOpenings(
  machine: InductionMachine,
  { limits, speedsRpm }: MapRequest,
  studiedRpm: number[],
  workers: FieldWorkers,
): Promise<OpeningsResult> {
  const motor = await mappedMotor(machine, limits, workers);
  const strongest = studiedRpm.flatMap((rpm) => motor.place(rpm, motor.mostTorqueNm(rpm)));
  const samples = await Promise.all(strongest.map((point) => motor.sample(point)));
  return {
    stator_opening_mm: machine.stator.slot.opening_width_mm,
    rotor_opening_mm: machine.rotor.slot.opening_width_mm,
    envelope: envelopeOf(speedsRpm, (rpm) => motor.mostTorqueNm(rpm)),
    points: samples.map((sample) => ({
      ...mapPoint(machine, limits, sample, sample),
      cage_loss_factor: 1 + sample.cage / sample.fed.steady.cageW,
    })),
  };
}
