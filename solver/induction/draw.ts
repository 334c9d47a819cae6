import { contours } from "../field/contours.js";
import { drawOutline, LINES_PER_POLE } from "../field/draw.js";
import type { SectionPicture } from "../field/picture.js";
import type { InductionMachine } from "../machine/induction-schema.js";
import { InductionField } from "./induction-field.js";

/** The cross-section with the field at one instant of running at a slip. */
export function drawRunning(machine: InductionMachine, slip: number): SectionPicture {
  const field = new InductionField(machine);
  const [instant] = field.at(slip).solution.potential;
  return { ...drawOutline(machine), fluxLines: contours(field.pole.space, instant, LINES_PER_POLE) };
}
