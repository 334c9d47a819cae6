import { range } from "../../solver/numeric/arrays.js";
import { PROBLEMS, scaledHypervolume, solveProblem } from "../../solver/published/problems.js";
import type { ValidationCase } from "./case.js";

const PUBLISHED = { zdt1: 0.6594, zdt2: 0.3262, zdt3: 0.5147 };
const [SEEDS, POPULATION, GENERATIONS] = [3, 100, 250];

export const nsga2Case: ValidationCase = {
  name: "nsga2-zdt",
  source: "ZDT1 to 3 (Zitzler, Deb and Thiele); median hypervolumes of NSGA-II from jMetalPy's summary",
  summary: `The median of ${SEEDS} searches with ${POPULATION} designs over ${GENERATIONS} generations, scored on the last. The source does not record its settings; these are the usual ones.`,
  compute: () => ({
    comparisons: Object.entries(PUBLISHED).map(([name, theirs]) => {
      const volumes = range(SEEDS).map((seed) => {
        const { population } = solveProblem(PROBLEMS[name], seed + 1, POPULATION, GENERATIONS);
        return scaledHypervolume(PROBLEMS[name], population.map(({ objectives }) => objectives));
      });
      const ours = volumes.sort((a, b) => a - b)[(SEEDS - 1) / 2];
      return { quantity: `Hypervolume of ${name.toUpperCase()}`, unit: "", ours, theirs, tolerance: { percent: 0.5 } };
    }),
  }),
};
