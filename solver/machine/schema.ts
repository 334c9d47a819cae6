// The keys of a machine file. Each ends in its unit; an unknown key is refused.
import { z } from "zod";
import { mechanics, rotor } from "./rotor-schema.js";
import { celsius, count, lamination, nonNegative, positive } from "./schema-parts.js";

const slot = z.strictObject({
  opening_width_mm: positive("Width of the opening at the bore"),
  opening_height_mm: positive("Height of the opening, from the bore radius"),
  wedge_height_mm: nonNegative("Height over which the opening widens to top_width_mm"),
  top_width_mm: positive("Width of the winding space at the wedge"),
  bottom_width_mm: positive("Width of the winding space at the yoke"),
  body_height_mm: positive("Height of the winding space"),
});

const winding = z.strictObject({
  layers: count("Coil sides in a slot", 2),
  turns_per_coil: count("Turns of one coil", 100_000),
  coil_pitch_slots: count("Coil span; a full pitch if left out", 1000).optional(),
  parallel_paths: count("Parallel paths of a phase", 100).default(1),
  phase_resistance_ohm: positive("Resistance of one winding; estimated if left out").optional(),
  end_leakage_h: nonNegative("End-winding leakage of one winding; estimated if left out").optional(),
  fill_factor: positive("Bare copper over winding space, for the estimates").max(1).default(0.42),
});

const stator = z.strictObject({
  outer_diameter_mm: positive("Outer diameter of the lamination"),
  bore_diameter_mm: positive("Inner diameter of the lamination"),
  slots: count("A multiple of 3 × poles", 720),
  slot,
  ...lamination,
  winding,
});

const common = {
  $schema: z.string().optional(),
  format: z.literal(1),
  name: z.string().min(1).max(200).optional(),
  poles: count("An even number", 96).multipleOf(2),
  rated_power_w: positive("Shaft power, for the running performance").optional(),
  supply: z.strictObject({
    line_voltage_v: positive("RMS, line to line"),
    frequency_hz: positive("Supply frequency"),
    connection: z.enum(["star", "delta"]),
  }),
  temperatures: z
    .strictObject({
      winding_c: celsius("Stator winding; the reference if left out").optional(),
      cage_c: celsius("Cage; the reference if left out").optional(),
      reference_c: celsius("Where the file's resistances and conductivity hold").default(20),
    })
    .prefault({}),
};

const geometryMachine = z.strictObject({
  ...common,
  kind: z.literal("geometry"),
  stack_length_mm: positive("Length of the core"),
  air_gap_mm: positive("Radial air gap"),
  iron_loss_factor: positive("Iron loss of the built core over that of the bare sheet").default(1.5),
  mesh: z.enum(["draft", "standard", "fine"]).default("standard").describe("Resolution of the field solver"),
  stator,
  rotor,
});

const axis = z.strictObject({
  magnetising_h: positive("Magnetising inductance"),
  cage_resistance_ohm: positive("Cage resistance, referred to the stator"),
  cage_leakage_h: nonNegative("Cage leakage, referred to the stator"),
});

const circuitMachine = z.strictObject({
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

export const machineSchema = z.discriminatedUnion("kind", [geometryMachine, circuitMachine]);

export type Stator = z.infer<typeof stator>;
export type GeometryMachine = z.infer<typeof geometryMachine>;
export type CircuitMachine = z.infer<typeof circuitMachine>;
/** A checked machine: plain JSON that names no file and is itself a valid machine file. */
export type Machine = GeometryMachine | CircuitMachine;
