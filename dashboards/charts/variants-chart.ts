import type { EChartsOption, LineSeriesOption } from "echarts";
import { loadOverInertia } from "./map-chart.js";
import { COLOURS } from "./theme.js";

export interface VariantLimit {
  variant: number;
  inertia_kgm2: number;
  critical_torque_nm: number | null;
}

/** Okabe and Ito's colours without the yellow. Each line has a symbol of its own too. */
const LINES = [
  ["#0b6bb3", "circle"],
  ["#d55e00", "rect"],
  ["#009e73", "triangle"],
  ["#cc79a7", "diamond"],
  ["#1c2733", "emptyCircle"],
  ["#e69f00", "emptyRect"],
  ["#56b4e9", "emptyTriangle"],
  ["#5b6876", "emptyDiamond"],
];

export const MOST_VARIANT_LINES = LINES.length;

/** A line of critical torque for each variant. The points come by rising inertia. */
export function variantsChart(points: VariantLimit[]): EChartsOption {
  const series = [...new Set(points.map(({ variant }) => variant))].map((variant): LineSeriesOption => {
    const [color, symbol] = LINES[variant % LINES.length];
    const own = points.filter((point) => point.variant === variant);
    const data = own.map((point) => [point.inertia_kgm2, point.critical_torque_nm]);
    return { name: String(variant), type: "line", data, color, symbol, symbolSize: 8, lineStyle: { width: 1.5 } };
  });
  return {
    ...loadOverInertia(points.map((point) => point.inertia_kgm2)),
    legend: { top: 0, right: 8, itemWidth: 18, itemHeight: 11, itemGap: 8, textStyle: { color: COLOURS.ink } },
    series,
  };
}
