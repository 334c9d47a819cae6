import type { EChartsOption } from "echarts";
import { DOMINATED_COLOUR } from "./front-chart.js";
import { AXIS, BASE, COLOURS } from "./theme.js";

export interface GenerationPoint {
  number: number;
  hypervolume: number;
  feasible_share: number;
}

/** The front's hypervolume, and the share of each generation that was feasible. */
export function hypervolumeChart(history: GenerationPoint[]): EChartsOption {
  return {
    ...BASE,
    legend: { top: 0, right: 8, itemGap: 16, selectedMode: false, textStyle: { color: COLOURS.ink, fontSize: 13 } },
    grid: { left: 62, right: 56, top: 36, bottom: 50 },
    xAxis: {
      ...AXIS,
      type: "value",
      name: "Generation",
      nameGap: 32,
      min: 1,
      max: Math.max(2, history.length),
      minInterval: 1,
      splitLine: { show: false },
    },
    yAxis: [
      { ...AXIS, type: "value", name: "Hypervolume", nameGap: 44, scale: true },
      { ...AXIS, type: "value", name: "Feasible (%)", nameGap: 36, min: 0, max: 100, splitLine: { show: false } },
    ],
    series: [
      {
        name: "Hypervolume",
        type: "line",
        data: history.map(({ number, hypervolume }) => [number, hypervolume]),
        symbol: "circle",
        showSymbol: history.length <= 40,
        symbolSize: 6,
        color: COLOURS.passed,
        lineStyle: { width: 2.5 },
        z: 3,
      },
      {
        name: "Feasible",
        type: "line",
        yAxisIndex: 1,
        data: history.map(({ number, feasible_share }) => [number, 100 * feasible_share]),
        symbol: "none",
        color: DOMINATED_COLOUR,
        lineStyle: { width: 2, type: "dashed" },
      },
    ],
  };
}
