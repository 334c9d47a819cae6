// The rule that fires for a stalled campaign, in the format of Grafana's provisioning files.
import { TypeReduceBuilder, TypeThresholdBuilder } from "@grafana/grafana-foundation-sdk/expr";
import { query } from "./parts.js";
import { DATASOURCE, FOLDER, dashboardUid } from "./source.js";

const EXPRESSION = { type: "__expr__", uid: "__expr__" };

// A rule takes time series only. The texts become labels, so that each campaign is an alert of its own.
const stalled = query(
  `SELECT now() AS time, id AS campaign, name, (stall IS NOT NULL)::int::float8 AS stalled FROM watch_campaigns
   WHERE state = 'running' OR stall IS NOT NULL ORDER BY stall IS NULL, id LIMIT 200`,
  "A",
  "time_series",
);
const latest = new TypeReduceBuilder().refId("B").datasource(EXPRESSION).expression("A").reducer("last");
const isStalled = new TypeThresholdBuilder()
  .refId("C")
  .datasource(EXPRESSION)
  .expression("B")
  .conditions([{ evaluator: { type: "gt", params: [0] } }]);

const rule = {
  uid: "pullin-stalled",
  title: "A campaign has stalled",
  condition: "C",
  data: [
    { refId: "A", datasourceUid: DATASOURCE.uid, relativeTimeRange: { from: 600, to: 0 }, model: stalled.build() },
    { refId: "B", datasourceUid: EXPRESSION.uid, model: latest.build() },
    { refId: "C", datasourceUid: EXPRESSION.uid, model: isStalled.build() },
  ],
  dashboardUid: dashboardUid("campaigns"),
  panelId: 1,
  for: "2m",
  noDataState: "OK", // nothing is running
  execErrState: "Error",
  // Not `$labels`, which some versions of Grafana replace as they would an environment variable.
  annotations: { summary: "{{ .Labels.name }} has stalled. See `pullin status {{ .Labels.campaign }}`." },
};

export default {
  apiVersion: 1,
  groups: [{ orgId: 1, name: "Campaigns", folder: FOLDER, interval: "1m", rules: [rule] }],
};
