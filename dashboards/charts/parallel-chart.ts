import type { EChartsOption } from "echarts";
import { COLOURS, BASE } from "./theme.js";

export interface ParallelAxis {
  title: string;
  /** A variable's bounds. Without them or options, the axis fits its values. */
  range?: [number, number];
  isWhole?: boolean;
  options?: string[];
}

export interface ParallelLine {
  design: number;
  /** One for each axis. */
  values: (number | string | null)[];
}

/** From light to dark blue, so that a line can be followed from axis to axis. */
const shade = (share: number): string => `hsl(${Math.round(185 + 40 * share)}, 75%, ${Math.round(58 - 34 * share)}%)`;

/** One line for each design of the front, shaded in the order given, and a dashed one for the starting design. */
export function parallelChart(axes: ParallelAxis[], front: ParallelLine[], starting?: ParallelLine): EChartsOption {
  const item = ({ design, values }: ParallelLine): { design: number; value: (number | string)[] } => ({
    design,
    value: values.map((value, k) => (value === null ? "-" : axes[k].options ? String(value) : value)),
  });
  const own = (k: number): number[] => [starting?.values[k]].filter((value) => typeof value === "number");
  return {
    ...BASE,
    parallel: { left: 80, right: 80, top: 64, bottom: 16 },
    parallelAxis: axes.map(({ title, range, isWhole, options }, dim) => ({
      dim,
      name: title,
      nameGap: 18,
      nameTextStyle: { color: COLOURS.ink, fontSize: 12, lineHeight: 15, verticalAlign: "bottom" },
      axisLine: { lineStyle: { color: COLOURS.muted } },
      axisLabel: { color: COLOURS.ink, fontSize: 11, textBorderColor: "#fff", textBorderWidth: 3 },
      ...(options
        ? { type: "category", data: options }
        : {
            type: "value",
            scale: true,
            minInterval: isWhole ? 1 : 0,
            ...(range && { min: Math.min(range[0], ...own(dim)), max: Math.max(range[1], ...own(dim)) }),
          }),
    })),
    series: [
      {
        type: "parallel",
        progressive: 0,
        lineStyle: { width: front.length > 40 ? 1 : 1.8, opacity: 0.8 },
        data: front.map((line, k) => ({
          ...item(line),
          lineStyle: { color: shade(k / Math.max(1, front.length - 1)) },
        })),
      },
      {
        type: "parallel",
        lineStyle: { width: 2.5, opacity: 1, color: COLOURS.failed, type: "dashed" },
        data: starting ? [item(starting)] : [],
      },
    ],
  };
}
