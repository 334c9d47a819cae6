// Reads the meters of a test at a fixed speed, period after period, until they stand still.
import { SolverError } from "../errors.js";
import { mean, range } from "../numeric/arrays.js";
import { type Means, meansOver, overallMeans } from "../startup/held.js";
import { type Integrator, lineCurrents } from "../startup/integrator.js";
import type { ModelName } from "../startup/start.js";
import type { SteadyMachine } from "../steady/steady-machine.js";

export interface Reading extends Means {
  /** RMS, in lines A, B and C. A salient rotor at rest draws three different currents. */
  currentsA: number[];
}

type Winding = Pick<SteadyMachine, "polePairs" | "supply" | "isDelta" | "statorOhm">;

const MOST_PERIODS = 500;

/** The change of a reading in one period that counts as none. The slow models pay dearly for each further period. */
export const toleranceOf = (model: ModelName): number => (model === "fast" ? 1e-5 : 2e-3);

function readPeriod(run: Integrator, { supply, isDelta }: Winding): Reading {
  const steps = range(run.stepsPerPeriod).map(() => ({
    ...meansOver(run, 1, supply.angularFrequency / (2 * Math.PI)),
    lines: lineCurrents(run.gauges, isDelta),
  }));
  return {
    ...overallMeans(steps),
    currentsA: range(3).map((line) => Math.sqrt(mean(steps.map(({ lines }) => lines[line] ** 2)))),
  };
}

/** Ends when neither current nor torque has changed for two periods running. The apparent power scales the torque. */
export function settle(run: Integrator, winding: Winding, tolerance: number): Reading {
  const { polePairs, supply, statorOhm } = winding;
  let before = readPeriod(run, winding);
  for (let periods = 1, calm = 0; periods < MOST_PERIODS; periods++) {
    const now = readPeriod(run, winding);
    if (!Number.isFinite(now.torqueNm + now.statorLossW)) throw new SolverError("The test diverged");
    const apparentW = supply.peakV * Math.sqrt((1.5 * now.statorLossW) / statorOhm);
    const change = Math.max(
      Math.abs(Math.sqrt(now.statorLossW / before.statorLossW) - 1),
      Math.abs(now.torqueNm - before.torqueNm) / ((polePairs * apparentW) / supply.angularFrequency),
    );
    calm = change < tolerance ? calm + 1 : 0;
    if (calm === 2) return now;
    before = now;
  }
  throw new SolverError(`The test had not settled after ${MOST_PERIODS} periods`);
}
