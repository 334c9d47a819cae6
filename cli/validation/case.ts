// A published result that Pullin recomputes.

export interface Comparison {
  quantity: string;
  unit: string;
  ours: number;
  theirs: number;
  /** The largest error that passes: in % of theirs, or in the quantity's own unit. */
  tolerance: { percent: number } | { absolute: number };
}

export interface Series {
  label: string;
  points: [x: number, y: number][];
  /** Published values are drawn as marks, ours as a line. */
  isPublished?: boolean;
}

export interface CasePlot {
  xLabel: string;
  yLabel: string;
  series: Series[];
}

export interface ValidationCase {
  /** Lower case with hyphens. It selects the case on the command line. */
  name: string;
  /** Starts with the first author or the benchmark. */
  source: string;
  /** What is computed, and by which model. */
  summary: string;
  compute(): { comparisons: Comparison[]; plot?: CasePlot };
}
