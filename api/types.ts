// What the package's functions take and give. Keys are those of the files and of the commands' JSON.

/** A machine file's content, with nothing left in other files. Each function checks it again, so it may be changed. */
export interface Machine {
  kind: string;
  name?: string;
  poles: number;
  supply: { line_voltage_v: number; frequency_hz: number; connection: "star" | "delta" };
  rotor: { inertia_kgm2: number };
}

/** A table gives the shape only: it is scaled to the load at synchronous speed. */
export type LoadLaw = "constant" | "linear" | "quadratic" | { speed_rpm: number[]; torque_nm: number[] };

/** An induction motor's success is `running`. */
export type Outcome = "synchronised" | "running" | "hunting" | "slipping" | "crawling" | "stalled" | "undecided";

export interface StartOptions {
  /** The total on the shaft; the rotor's own if left out. */
  inertia_kgm2?: number;
  /** At synchronous speed; 0 if left out. */
  load_nm?: number;
  /** Quadratic if left out. */
  load_law?: LoadLaw;
  switch_angle_deg?: number;
  /** Run this long, and not just until the outcome is certain. */
  seconds?: number;
  trace?: boolean;
}

export interface Start {
  outcome: Outcome;
  synchronised_after_s: number | null;
  final_speed_rpm: number;
  peak_current_a: number;
  peak_torque_nm: number;
  trace?: Record<"time_s" | "speed_rpm" | "torque_nm" | "i_a_a" | "i_b_a" | "i_c_a", Float64Array>;
}

export interface RunOptions {
  /** One for each core if left out. */
  threads?: number;
  signal?: AbortSignal;
}

export interface MapOptions extends RunOptions {
  /** Totals on the shaft; twelve from the rotor's own up if left out. */
  inertias_kgm2?: number[];
  load_law?: LoadLaw;
  /** A load must start at all of these. */
  switch_angles_deg?: number[];
}

export interface MapPoint {
  inertia_kgm2: number;
  /** Null where the motor fails even unloaded. */
  critical_torque_nm: number | null;
  /** Some start above the lowest failing load succeeded. */
  islands: boolean;
  /** Some start kept swinging about synchronous speed. */
  hunting: boolean;
  /** The failure that sets the limit ran out of time. */
  undecided: boolean;
}

export interface Findings {
  feasible: boolean;
  quantities: Record<string, number | null | undefined>;
}

export interface Design extends Findings {
  design: number;
  variables: Record<string, number | string | null>;
  /** The final evaluation, if it had one. */
  fine: Findings | null;
  machine: Machine;
}

export interface Front {
  /** The id by which the commands know it. */
  campaign: string;
  /** By rising first objective. */
  front: Design[];
}
