// `npm run bench` runs the quick benchmarks; `npm run bench -- NAME…` runs the named ones.
import { cpus } from "node:os";
import { campaignRate } from "./campaigns/rate.js";
import { campaignScale } from "./campaigns/scale.js";
import { describeFigure, type Figure } from "./figure.js";
import { designCost, exampleCampaign } from "./optimise/example.js";
import { againstPymoo } from "./optimise/pymoo.js";
import { randomRotors } from "./optimise/random-rotors.js";
import { criticalTorqueAccuracy, torqueSpeedAccuracy } from "./solver/accuracy.js";
import { kernel } from "./solver/kernel.js";
import { wholeMap } from "./solver/map.js";
import { parameters } from "./solver/parameters.js";
import { team30 } from "./solver/team30.js";
import { thesisMotors } from "./solver/thesis-motors.js";
import { watchQueries } from "./watch/queries.js";

type Benchmarks = Record<string, () => Promise<Figure[]>>;

const usual: Benchmarks = {
  kernel,
  parameters,
  map: wholeMap,
  pymoo: againstPymoo,
  "design-cost": designCost,
  "thesis-motors": thesisMotors,
  team30,
  "campaign-rate": campaignRate,
  "campaign-scale": campaignScale,
  "watch-queries": watchQueries,
};

/** Ten minutes or more each: they run only by name. */
const long: Benchmarks = {
  "critical-torque": criticalTorqueAccuracy,
  "torque-speed": torqueSpeedAccuracy,
  "random-rotors": randomRotors,
  optimise: exampleCampaign,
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
