// The keys of a machine file. Each ends in its unit; an unknown key is refused.
import { z } from "zod";
import { circuitMachine as bareCircuitMachine } from "./circuit-schema.js";
import { common } from "./common-schema.js";
import { rotor } from "./rotor-schema.js";
import { positive } from "./schema-parts.js";
import { startSetting } from "./start-schema.js";
import { stator } from "./stator-schema.js";

const start = startSetting.optional().describe("The supply and the events of a start; direct on line if left out");

const circuitMachine = bareCircuitMachine.extend({ start });

const geometryMachine = z.strictObject({
  ...common,
  kind: z.literal("geometry"),
  stack_length_mm: positive("Length of the core"),
  air_gap_mm: positive("Radial air gap"),
  iron_loss_factor: positive("Iron loss of the built core over that of the bare sheet").default(1.5),
  mesh: z.enum(["draft", "standard", "fine"]).default("standard").describe("Resolution of the field solver"),
  stator,
  rotor,
  start,
});

export const machineSchema = z.discriminatedUnion("kind", [geometryMachine, circuitMachine]);

export type Stator = z.infer<typeof stator>;
export type GeometryMachine = z.infer<typeof geometryMachine>;
export type CircuitMachine = z.infer<typeof circuitMachine>;
/** A checked machine: plain JSON that names no file and is itself a valid machine file. */
export type Machine = GeometryMachine | CircuitMachine;
