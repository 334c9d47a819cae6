// The keys of a machine that is given by its two-axis circuit.
import { z } from "zod";
import { common } from "./common-schema.js";
import { mechanics } from "./rotor-schema.js";
import { nonNegative, positive } from "./schema-parts.js";

const axis = z.strictObject({
  magnetising_h: positive("Magnetising inductance"),
  cage_resistance_ohm: positive("Cage resistance, referred to the stator"),
  cage_leakage_h: nonNegative("Cage leakage, referred to the stator"),
});

export const circuitMachine = z.strictObject({
  ...common,
  kind: z.literal("circuit"),
  rotor: z.strictObject(mechanics),
  circuit: z.strictObject({
    stator_resistance_ohm: positive("Resistance of one winding"),
    stator_leakage_h: positive("Leakage inductance of one winding"),
    d: axis,
    q: axis,
  }),
});
