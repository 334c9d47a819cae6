// `npm run bench` runs the quick benchmarks; `npm run bench -- NAME…` runs the named ones.
import { cpus } from "node:os";
import { campaignRate } from "./campaigns/rate.js";
import { campaignScale } from "./campaigns/scale.js";
import { describeFigure, type Figure } from "./figure.js";
import { networkFieldFigures } from "./network/field.js";
import { networkStartingFigures } from "./network/starting.js";
import { designCost, exampleCampaign } from "./optimise/example.js";
import { againstPymoo } from "./optimise/pymoo.js";
import { randomRotors } from "./optimise/random-rotors.js";
import { screening } from "./optimise/screening.js";
import { criticalTorqueAccuracy, torqueSpeedAccuracy } from "./solver/accuracy.js";
import { analyticalModel, analyticalRotors } from "./solver/analytical.js";
import { hybrid } from "./solver/hybrid.js";
import { induction } from "./solver/induction.js";
import { kernel } from "./solver/kernel.js";
import { wholeMap } from "./solver/map.js";
import { againstMotulator } from "./solver/motulator.js";
import { parameters } from "./solver/parameters.js";
import { againstScipy } from "./solver/scipy.js";
import { halfPoleModels, solidPoleMap } from "./solver/solid-pole.js";
import { watchQueries } from "./watch/queries.js";

type Benchmarks = Record<string, () => Figure[] | Promise<Figure[]>>;

const usual: Benchmarks = {
  kernel,
  scipy: againstScipy,
  parameters,
  map: wholeMap,
  pymoo: againstPymoo,
  "design-cost": designCost,
  induction,
  "half-pole": halfPoleModels,
  "solid-pole-map": solidPoleMap,
  analytical: analyticalModel,
  "analytical-rotors": analyticalRotors,
  "network-starting": networkStartingFigures,
  "network-field": networkFieldFigures,
  motulator: againstMotulator,
  "campaign-rate": campaignRate,
  "campaign-scale": campaignScale,
  "watch-queries": watchQueries,
};

/** Six minutes or more each: they run only by name. */
const long: Benchmarks = {
  "critical-torque": criticalTorqueAccuracy,
  "torque-speed": torqueSpeedAccuracy,
  "random-rotors": randomRotors,
  optimise: exampleCampaign,
  screening,
  hybrid,
};

const all = { ...usual, ...long };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(usual);
const unknown = names.find((name) => !(name in all));
if (unknown) {
  console.error(`No benchmark is called ${unknown}. Use one of ${Object.keys(all).join(", ")}`);
  process.exit(2);
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of names) {
  console.log(name);
  for (const figure of await all[name]()) console.log(describeFigure(figure));
}
