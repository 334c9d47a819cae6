import { TableCellDisplayMode } from "@grafana/grafana-foundation-sdk/common";
import * as timeseries from "@grafana/grafana-foundation-sdk/timeseries";
import * as units from "@grafana/grafana-foundation-sdk/units";
import {
  SHARE,
  TOOLTIP,
  colourWords,
  coloured,
  headed,
  leadsTo,
  legend,
  set,
  statPanel,
  tablePanel,
} from "./panels.js";
import { OF_CAMPAIGN, campaignVariable, dashboard, query, text } from "./parts.js";
import { DATASOURCE } from "./source.js";

const PER_SECOND = "suffix: /s";
const HEALTH = "coalesce('stalled: ' || stall, state)";
const DONE = "done::float8 / greatest(total, 1)";

const STATE_COLOURS = colourWords({
  running: "blue",
  done: "green",
  failed: "red",
  "stalled: process lost": "red",
  "stalled: no worker": "red",
  "stalled: no results": "red",
});
const COLOURED_TEXT = set("custom.cellOptions", { type: TableCellDisplayMode.ColorText });

const chosen = (value: string): string =>
  `SELECT ${value} AS value FROM watch_campaigns WHERE id = ${text("campaign")}`;

const figures = [
  statPanel("State", chosen(HEALTH)).mappings(STATE_COLOURS),
  statPanel("Done", chosen(DONE), units.PercentUnit).decimals(1),
  statPanel("Time left", chosen("time_left_s"), units.DurationSeconds).description("To the end of the step in hand."),
  statPanel("Rate", chosen("rate_per_s"), PER_SECOND).description("Of the step in hand, over the last five minutes."),
  statPanel("Step", chosen("stage || ': ' || stage_done || ' of ' || stage_total")),
  statPanel("Without a result", chosen("failed"), units.LocaleFormat),
];

const list = tablePanel(
  "All campaigns",
  `SELECT name, id, ${HEALTH} AS state, ${DONE} AS progress, rate_per_s, time_left_s, failed, created_at,
          CASE kind WHEN 'optimise' THEN 'optimisation' ELSE 'map' END AS results
   FROM watch_campaigns ORDER BY stall IS NULL, state <> 'running', created_at DESC LIMIT 100`,
  {
    name: [...headed("Name"), leadsTo("Watch it", "pullin-campaigns?var-campaign=${__data.fields.id}")],
    state: [...headed("State"), set("mappings", STATE_COLOURS), COLOURED_TEXT],
    progress: [
      ...headed("Done"),
      ...SHARE,
      coloured("blue"),
      set("custom.cellOptions", { type: TableCellDisplayMode.Gauge, mode: "basic" }),
    ],
    rate_per_s: headed("Rate", PER_SECOND),
    time_left_s: headed("Time left", units.DurationSeconds),
    failed: headed("Without a result", units.LocaleFormat),
    created_at: headed("Created", units.DateTimeFromNow),
    results: [
      ...headed("Results"),
      leadsTo("See its results", "pullin-${__value.raw}?var-campaign=${__data.fields.id}"),
    ],
  },
);

const rate = new timeseries.PanelBuilder()
  .title("Rate of each step")
  .datasource(DATASOURCE)
  .withTarget(
    query(
      `SELECT $__timeGroupAlias(finished_at, $__interval, 0), stage AS metric, sum(units) * 1000::float8 / $__interval_ms AS value
       FROM watch_batches WHERE ${OF_CAMPAIGN} AND $__timeFilter(finished_at) GROUP BY 1, 2 ORDER BY 1 LIMIT 2000`,
      "A",
      "time_series",
    ),
  )
  .interval("30s")
  .maxDataPoints(300)
  .unit(PER_SECOND)
  .min(0)
  .legend(legend(true))
  .tooltip(TOOLTIP);

const workers = tablePanel(
  "Workers",
  `SELECT host, CASE WHEN live THEN 'live' WHEN stopped_at IS NULL THEN 'lost' ELSE 'stopped' END AS state,
          last_seen_at, threads, pid, runner
   FROM watch_workers WHERE $__timeFilter(last_seen_at) OR live ORDER BY live DESC, last_seen_at DESC LIMIT 200`,
  {
    host: headed("Host"),
    state: [...headed("State"), set("mappings", colourWords({ live: "green", lost: "red" })), COLOURED_TEXT],
    last_seen_at: headed("Last seen", units.DateTimeFromNow),
    threads: headed("Threads", units.NoUnit),
    pid: headed("Process", units.NoUnit),
    runner: headed("Runner"),
  },
);

const failures = tablePanel(
  "Failures",
  `(SELECT error AS reason, 'campaign' AS fault, NULL::int AS cases, NULL::int AS first_number FROM watch_campaigns
    WHERE id = ${text("campaign")} AND error IS NOT NULL)
   UNION ALL
   (SELECT reason, fault, cases, first_number FROM watch_failures
    WHERE ${OF_CAMPAIGN} ORDER BY cases DESC, first_number LIMIT 100)`,
  {
    reason: [...headed("Reason"), set("custom.inspect", true)],
    fault: [...headed("Fault"), set("custom.width", 110)],
    cases: [...headed("Cases", units.LocaleFormat), set("custom.width", 110)],
    first_number: [...headed("First variant or design", units.NoUnit), set("custom.width", 190)],
  },
);

export default dashboard(
  "campaigns",
  [campaignVariable("true")],
  [
    ...figures,
    list.span(24).height(8),
    rate.span(12).height(9),
    workers.span(12).height(9),
    failures.span(24).height(8),
  ],
);
