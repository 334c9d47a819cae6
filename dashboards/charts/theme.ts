// Charts are plain ECharts options, made without I/O, so that a page in a browser can draw the same ones.
import type { EChartsOption } from "echarts";

/** Blue and vermilion stay apart for colour-blind eyes; shapes and dashes repeat the difference. */
export const COLOURS = { passed: "#0b6bb3", failed: "#d55e00", ink: "#1c2733", muted: "#5b6876", grid: "#e4e8ed" };

export const BASE: EChartsOption = {
  animation: false,
  textStyle: { fontFamily: "system-ui, sans-serif", color: COLOURS.ink },
};

export const AXIS = {
  nameLocation: "middle",
  nameTextStyle: { color: COLOURS.ink, fontSize: 13 },
  axisLabel: { color: COLOURS.muted, fontSize: 12 },
  axisLine: { show: true, onZero: false, lineStyle: { color: COLOURS.muted } },
  axisTick: { show: false },
  splitLine: { lineStyle: { color: COLOURS.grid } },
} as const;
