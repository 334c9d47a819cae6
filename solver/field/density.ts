import type { GeometryMachine } from "../machine/schema.js";
import type { MeshDensity } from "../mesh/pole-mesh.js";

interface Densities {
  /** For ideal iron, whose corners are singular. */
  linear: MeshDensity;
  /** For real steel. Saturation rounds the corners off, and only the change from ideal iron is taken from it. */
  saturated: MeshDensity;
}

const DENSITIES: Record<GeometryMachine["mesh"], Densities> = {
  draft: {
    linear: { segmentsPerSlot: 12, cornerSize: 1, growth: 1.2 },
    saturated: { segmentsPerSlot: 6, cornerSize: 4, growth: 1.5 },
  },
  standard: {
    linear: { segmentsPerSlot: 16, cornerSize: 0.5, growth: 0.8 },
    saturated: { segmentsPerSlot: 8, cornerSize: 2, growth: 1 },
  },
  fine: {
    linear: { segmentsPerSlot: 32, cornerSize: 0.25, growth: 0.5 },
    saturated: { segmentsPerSlot: 16, cornerSize: 0.7, growth: 0.6 },
  },
};

export const densitiesOf = (machine: GeometryMachine): Densities => DENSITIES[machine.mesh];
