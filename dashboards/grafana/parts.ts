// Queries, variables and the frame of a dashboard.
import type { Builder, Dataquery } from "@grafana/grafana-foundation-sdk/cog";
import {
  type Dashboard,
  DashboardBuilder,
  DashboardLinkBuilder,
  DashboardLinkType,
  type Panel,
  QueryVariableBuilder,
  VariableRefresh,
} from "@grafana/grafana-foundation-sdk/dashboard";
import { DASHBOARD_NAMES, DATASOURCE, type DashboardName, GRAFANA_VERSION, dashboardUid } from "./source.js";

const TITLES: Record<DashboardName, string> = { campaigns: "Campaigns", map: "Map", optimisation: "Optimisation" };

/** A variable as an SQL literal. Without a format, its quoting would depend on Grafana's version. */
export const text = (variable: string): string => `\${${variable}:sqlstring}`;

/** A variable that has no options is an empty text. */
export const whole = (variable: string): string => `nullif(${text(variable)}, '')::int`;

export const OF_CAMPAIGN = `campaign_id = ${text("campaign")}`;

const unindented = (sql: string): string => sql.trim().replace(/\n +/g, "\n");

/** The SDK has no builder for Postgres. */
export function query(sql: string, refId = "A", format: "table" | "time_series" = "table"): Builder<Dataquery> {
  const target = { refId, datasource: DATASOURCE, editorMode: "code", rawQuery: true, format, rawSql: unindented(sql) };
  return { build: () => ({ ...target, _implementsDataqueryVariant: () => undefined }) };
}

/** The query gives `__value` and `__text`. Grafana drops an option whose text it has seen. */
export const variable = (name: string, label: string, sql: string): QueryVariableBuilder =>
  new QueryVariableBuilder(name)
    .label(label)
    .datasource(DATASOURCE)
    .query(unindented(sql))
    .definition(unindented(sql))
    .refresh(VariableRefresh.OnTimeRangeChanged);

export const campaignVariable = (condition: string): QueryVariableBuilder =>
  variable(
    "campaign",
    "Campaign",
    `SELECT id AS __value, name || ' (' || id || ')' AS __text FROM watch_campaigns
     WHERE ${condition} ORDER BY created_at DESC LIMIT 200`,
  );

export function dashboard(name: DashboardName, variables: QueryVariableBuilder[], panels: Builder<Panel>[]): Dashboard {
  const links = DASHBOARD_NAMES.filter((other) => other !== name).map((other) => {
    // Only Campaigns can show a campaign of any kind.
    const link = new DashboardLinkBuilder(TITLES[other])
      .type(DashboardLinkType.Link)
      .url(`/d/${dashboardUid(other)}`)
      .icon("dashboard")
      .keepTime(true)
      .includeVars(other === "campaigns");
    return { build: () => ({ ...link.build(), placement: undefined }) }; // the SDK's default hides it in a menu
  });
  const builder = new DashboardBuilder(`Pullin: ${TITLES[name]}`)
    .uid(dashboardUid(name))
    .tags(["pullin"])
    .refresh("10s")
    .time({ from: "now-12h", to: "now" })
    .links(links)
    .variables(variables);
  // Grafana takes an XY chart without a version for an old one, and rewrites its options.
  panels.forEach((panel, k) =>
    builder.withPanel({ build: () => ({ ...panel.build(), id: k + 1, pluginVersion: GRAFANA_VERSION }) }),
  );
  return builder.build();
}
