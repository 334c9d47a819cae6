import type { QueryVariableBuilder } from "@grafana/grafana-foundation-sdk/dashboard";
import * as units from "@grafana/grafana-foundation-sdk/units";
import { XYShowMode } from "@grafana/grafana-foundation-sdk/xychart";
import { HOLLOW_SQUARES, SHARE, axis, coloured, headed, set, tablePanel, xyPanel } from "./panels.js";
import { OF_CAMPAIGN, campaignVariable, dashboard, text, variable } from "./parts.js";

/** An objective's unit differs from campaign to campaign, so it is part of the variable's text. */
const objective = (name: string, label: string, order: string): QueryVariableBuilder =>
  variable(
    name,
    label,
    `SELECT name AS __value, title || coalesce(' (' || nullif(unit, '') || ')', '') AS __text FROM watch_objectives
     WHERE ${OF_CAMPAIGN} ORDER BY ${order} LIMIT 10`,
  );

const valueOf = (name: string, quantities = "quantities"): string => `(${quantities} ->> ${text(name)})::float8`;

const designs = (series: string, condition: string, quantities?: string): string =>
  `SELECT * FROM (SELECT ${valueOf("x", quantities)} AS x, ${valueOf("y", quantities)} AS ${series}, design::text
   FROM watch_designs WHERE ${OF_CAMPAIGN} AND ${condition}) designs
   WHERE x IS NOT NULL AND ${series} IS NOT NULL ORDER BY x LIMIT 2000`;

const Y = axis("${y:text}", units.NoUnit);

const front = xyPanel(
  "The front",
  XYShowMode.Points,
  [designs("front", "on_front"), designs("fine", "on_front", "fine_quantities"), designs("starting", "design = 0")],
  {
    x: axis("${x:text}", units.NoUnit),
    front: [...headed("Front"), ...Y, coloured("blue")],
    fine: [...headed("Fine mesh"), ...Y, coloured("green"), ...HOLLOW_SQUARES],
    starting: [
      ...headed("Starting design"),
      ...Y,
      coloured("orange"),
      ...HOLLOW_SQUARES,
      set("custom.pointSize.fixed", 14),
    ],
  },
);

/** Of more than 1,000 generations, every so many, back from the last. */
const byGeneration = (column: string): string =>
  `SELECT generation, ${column} FROM (SELECT *, max(generation) OVER () AS last FROM watch_generations WHERE ${OF_CAMPAIGN}) g
   WHERE (last - generation) % ((last + 999) / 1000) = 0 ORDER BY generation LIMIT 1000`;

const GENERATION = [...axis("Generation", units.NoUnit), set("decimals", 0)];

const hypervolume = xyPanel("Hypervolume", XYShowMode.PointsAndLines, [byGeneration("hypervolume")], {
  generation: GENERATION,
  hypervolume: [...axis("Hypervolume", units.NoUnit), coloured("blue")],
}).description("Of the front so far, in the product of the objectives' units.");

const feasible = xyPanel("Feasible share", XYShowMode.PointsAndLines, [byGeneration("feasible_share")], {
  generation: GENERATION,
  feasible_share: [set("custom.axisLabel", "Feasible designs"), ...SHARE, coloured("blue")],
});

const best = tablePanel(
  "The best designs",
  `SELECT design, generation, ${valueOf("y")} AS y, ${valueOf("y", "fine_quantities")} AS fine_y,
          ${valueOf("x")} AS x, ${valueOf("x", "fine_quantities")} AS fine_x, variables::text
   FROM watch_designs JOIN watch_objectives USING (campaign_id)
   WHERE ${OF_CAMPAIGN} AND on_front AND name = ${text("y")}
   ORDER BY ${valueOf("y")} * CASE goal WHEN 'maximise' THEN -1 ELSE 1 END, design LIMIT 100`,
  {
    design: headed("Design", units.NoUnit),
    generation: headed("Generation", units.NoUnit),
    y: headed("${y:text}", units.NoUnit),
    fine_y: headed("${y:text}, fine mesh", units.NoUnit),
    x: headed("${x:text}", units.NoUnit),
    fine_x: headed("${x:text}, fine mesh", units.NoUnit),
    variables: [...headed("Variables"), set("custom.inspect", true)],
  },
).description("The front, best first in the objective that points up. `pullin watch` draws each design.");

export default dashboard(
  "optimisation",
  [
    campaignVariable("kind = 'optimise'"),
    objective("x", "Across", "number"),
    objective("y", "Up", "number = 0, number"),
  ],
  [front.span(24).height(12), hypervolume.height(8), feasible.height(8), best.span(24).height(10)],
);
