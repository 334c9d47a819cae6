// The three kinds of panel that the dashboards are made of, and how their columns look.
import * as common from "@grafana/grafana-foundation-sdk/common";
import {
  type DynamicConfigValue,
  FieldColorBuilder,
  FieldColorModeId,
  MappingType,
  type ValueMapping,
} from "@grafana/grafana-foundation-sdk/dashboard";
import * as stat from "@grafana/grafana-foundation-sdk/stat";
import * as table from "@grafana/grafana-foundation-sdk/table";
import * as units from "@grafana/grafana-foundation-sdk/units";
import * as xychart from "@grafana/grafana-foundation-sdk/xychart";
import { query } from "./parts.js";
import { DATASOURCE } from "./source.js";

/** By the column's name in the query. */
export type Columns = Record<string, DynamicConfigValue[]>;

export const set = (id: string, value: unknown): DynamicConfigValue => ({ id, value });
export const headed = (title: string, unit?: string): DynamicConfigValue[] => [
  set("displayName", title),
  ...(unit ? [set("unit", unit)] : []),
];
export const axis = (title: string, unit: string): DynamicConfigValue[] => [
  set("custom.axisLabel", title),
  set("unit", unit),
];
/** `address` starts with a dashboard's uid. */
export const leadsTo = (title: string, address: string): DynamicConfigValue =>
  set("links", [{ title, url: `/d/${address}` }]);
export const coloured = (fixedColor: string): DynamicConfigValue =>
  set("color", { mode: FieldColorModeId.Fixed, fixedColor });

/** So that colour is not all that sets a series apart. */
export const HOLLOW_SQUARES = [set("custom.pointShape", xychart.PointShape.Square), set("custom.fillOpacity", 0)];
export const SHARE = [set("unit", units.PercentUnit), set("min", 0), set("max", 1)];

const PLAIN = new FieldColorBuilder().mode(FieldColorModeId.Fixed).fixedColor("text");

export const colourWords = (colours: Record<string, string>): ValueMapping[] => [
  {
    type: MappingType.ValueToText,
    options: Object.fromEntries(Object.entries(colours).map(([word, color], index) => [word, { color, index }])),
  },
];

export const legend = (isShown: boolean): common.VizLegendOptionsBuilder =>
  new common.VizLegendOptionsBuilder()
    .showLegend(isShown)
    .displayMode(common.LegendDisplayMode.List)
    .placement(common.LegendPlacement.Bottom);

export const TOOLTIP = new common.VizTooltipOptionsBuilder()
  .mode(common.TooltipDisplayMode.Single)
  .sort(common.SortOrder.None);

/** The query gives one row with the column `value`. */
export const statPanel = (title: string, sql: string, unit: string = units.NoUnit): stat.PanelBuilder =>
  new stat.PanelBuilder()
    .title(title)
    .datasource(DATASOURCE)
    .withTarget(query(sql))
    .reduceOptions(new common.ReduceDataOptionsBuilder().calcs(["lastNotNull"]).fields("/^value$/"))
    .graphMode(common.BigValueGraphMode.None)
    .textMode(common.BigValueTextMode.Value)
    .colorScheme(PLAIN)
    .unit(unit)
    .noValue("–")
    .span(4)
    .height(4);

export function tablePanel(title: string, sql: string, columns: Columns): table.PanelBuilder {
  const panel = new table.PanelBuilder().title(title).datasource(DATASOURCE).withTarget(query(sql));
  for (const [name, properties] of Object.entries(columns)) panel.overrideByName(name, properties);
  return panel.showHeader(true).cellHeight(common.TableCellHeight.Sm).colorScheme(PLAIN).noValue("–");
}

/**
 * The first of `columns` lies along x, and every other number of a query makes a series; texts go to the tooltip.
 * Each series needs a query of its own, since the chart would draw a null as 0.
 */
export function xyPanel(
  title: string,
  show: xychart.XYShowMode,
  sqls: string[],
  columns: Columns,
): xychart.PanelBuilder {
  const x = { matcher: { id: "byName", options: Object.keys(columns)[0] } };
  const panel = new xychart.PanelBuilder()
    .title(title)
    .datasource(DATASOURCE)
    .targets(sqls.map((sql, k) => query(sql, "ABCD"[k])))
    .mapping(xychart.SeriesMapping.Auto)
    .series([{ build: () => ({ x }) }])
    .show(show)
    .pointSize({ fixed: 7 })
    .pointStrokeWidth(1)
    .fillOpacity(80)
    .legend(legend(sqls.length > 1))
    .tooltip(TOOLTIP)
    .span(12)
    .height(11);
  for (const [name, properties] of Object.entries(columns)) panel.overrideByName(name, properties);
  return panel;
}
