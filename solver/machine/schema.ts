// The keys of a machine file. Each ends in its unit; an unknown key is refused.
import { z } from "zod";

const positive = (what: string): z.ZodNumber => z.number().positive().describe(what);
const nonNegative = (what: string): z.ZodNumber => z.number().min(0).describe(what);
const count = (what: string, most: number): z.ZodNumber => z.int().min(1).max(most).describe(what);
const celsius = (what: string): z.ZodNumber => z.number().min(-100).max(400).describe(what);

const steelTable = z.strictObject({
  name: z.string().optional(),
  h_a_per_m: z.array(z.number()).min(2).describe("Field strength, rising"),
  b_t: z.array(z.number()).min(2).describe("Flux density, rising"),
});

const steel = z
  .union([z.string().min(1), steelTable])
  .describe("A library grade such as M400-50A, the path of a B(H) table, or the table itself");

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

const stackingFactor = z.number().min(0.5).max(1).default(1).describe("Steel's share of the stack length");

const stator = z.strictObject({
  outer_diameter_mm: positive("Outer diameter of the lamination"),
  bore_diameter_mm: positive("Inner diameter of the lamination"),
  slots: count("A multiple of 3 × poles", 720),
  slot,
  steel,
  stacking_factor: stackingFactor,
  winding,
});

const endRing = z.strictObject({
  height_mm: positive("Axial height of each ring"),
  inner_diameter_mm: positive("Inner diameter of each ring"),
  outer_diameter_mm: positive("Outer diameter of each ring; the rotor's if left out").optional(),
});

const cage = z.strictObject({
  material: z.enum(["aluminium", "copper"]).default("aluminium"),
  conductivity_s_per_m: positive("At the reference temperature; the cast material's if left out").optional(),
  layers: count("Layers of each bar, for the skin effect", 8).default(3),
  end_ring: z.union([z.literal("ideal"), endRing]).describe("`ideal` has no impedance"),
});

const mechanics = {
  inertia_kgm2: positive("The rotor's own inertia"),
  friction_nm: nonNegative("Friction torque that does not depend on speed").default(0),
  windage_nm: nonNegative("Windage torque at synchronous speed; it goes with the square of speed").default(0),
};

const rotorCore = {
  shaft_diameter_mm: positive("Diameter of the non-magnetic shaft"),
  ...mechanics,
  steel,
  stacking_factor: stackingFactor,
  cage,
};

const polygons = (what: string): z.ZodArray<z.ZodArray<z.ZodTuple<[z.ZodNumber, z.ZodNumber], null>>> =>
  z.array(z.array(z.tuple([z.number(), z.number()])).min(3)).describe(what);

const outlineRotor = z.strictObject({
  shape: z.literal("outline"),
  ...rotorCore,
  bars_mm: polygons("Conductors of one pole, with the d-axis on +x"),
  air_mm: polygons("Empty spaces of one pole").default([]),
  bridges_mm: polygons("Iron that the linear inductances treat as air").default([]),
});

const barrier = z.strictObject({
  radius_mm: positive("Radius at which the barrier's inner edge crosses the q-axis"),
  thickness_mm: positive("Thickness on the q-axis"),
  fill: nonNegative("Share of the length, from both ends, that holds conductor").max(1).default(1),
  rib_mm: nonNegative("Width of a radial rib on the q-axis").default(0),
});

const surfaceBar = z.strictObject({
  angle_deg: nonNegative("Mechanical angle from the d-axis; the bar is mirrored about the q-axis"),
  width_mm: positive("Diameter of the bar's head"),
  depth_mm: positive("Radial depth; a round bar if left out").optional(),
  foot_width_mm: positive("Diameter of a deep bar's foot; the head's if left out").optional(),
});

const barrierRotor = z.strictObject({
  shape: z.literal("fluid"),
  ...rotorCore,
  bridge_mm: positive("Iron left between every barrier, cap or bar and the rotor's surface"),
  barriers: z.array(barrier).min(1).max(12).describe("From the shaft outwards"),
  cap_depth_mm: nonNegative("Depth of a conducting cap under the bridge on the q-axis").default(0),
  surface_bars: z.array(surfaceBar).max(24).default([]),
});

const common = {
  $schema: z.string().optional(),
  format: z.literal(1),
  name: z.string().min(1).max(200).optional(),
  poles: count("An even number", 96).multipleOf(2),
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
  mesh: z.enum(["draft", "standard", "fine"]).default("standard").describe("Resolution of the field solver"),
  stator,
  rotor: z.discriminatedUnion("shape", [outlineRotor, barrierRotor]),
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

export type SteelTable = z.infer<typeof steelTable>;
/** A library grade's name, or a table. A path has become its table by the time a machine is checked. */
export type Steel = z.infer<typeof steel>;
export type Stator = z.infer<typeof stator>;
export type EndRing = z.infer<typeof endRing>;
export type BarrierRotor = z.infer<typeof barrierRotor>;
export type Barrier = z.infer<typeof barrier>;
export type SurfaceBar = z.infer<typeof surfaceBar>;
export type GeometryMachine = z.infer<typeof geometryMachine>;
export type CircuitMachine = z.infer<typeof circuitMachine>;
/** A checked machine: plain JSON that names no file and is itself a valid machine file. */
export type Machine = GeometryMachine | CircuitMachine;
