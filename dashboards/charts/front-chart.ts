import type { EChartsOption, SeriesOption } from "echarts";
import { AXIS, BASE, COLOURS } from "./theme.js";

export type Pair = [x: number, y: number];

export interface FrontPoint {
  design: number;
  search: Pair;
  /** From the final evaluation. */
  fine?: Pair;
}

export interface FrontChart {
  titles: [x: string, y: string];
  front: FrontPoint[];
  starting?: FrontPoint;
  /** Feasible designs that are dominated. */
  others: Pair[];
  /** With more than two objectives the front is no line in any two of them. */
  isLine: boolean;
}

export const DOMINATED_COLOUR = "#b4bec9";

/** Room for the front and the starting design, and as much again at most for what lies behind them. */
function window(near: number[], far: number[]): [number, number] {
  const [least, most] = [Math.min(...near), Math.max(...near)];
  const reach = most - least || Infinity;
  const kept = [...near, ...far.filter((value) => value >= least - reach / 2 && value <= most + reach / 2)];
  return [Math.min(...kept), Math.max(...kept)];
}

/** Two objectives against each other. Each data point carries its `design`, for a page that reacts to clicks. */
export function frontChart({ titles, front, starting, others, isLine }: FrontChart): EChartsOption {
  const shown = [...front, ...(starting ? [starting] : [])];
  const near = shown.flatMap(({ search, fine }) => (fine ? [search, fine] : [search]));
  const [xs, ys] = [0, 1].map((k) =>
    window(
      near.map((pair) => pair[k]),
      others.map((pair) => pair[k]),
    ),
  );
  const inView = others.filter(([x, y]) => x >= xs[0] && x <= xs[1] && y >= ys[0] && y <= ys[1]);
  const point = (design: number, value: Pair): { design: number; name: string; value: Pair } => ({
    design,
    name: String(design),
    value,
  });
  const label = { show: true, formatter: "{b}", position: "top", color: COLOURS.ink, fontSize: 12 } as const;
  const refined = front.flatMap(({ design, fine }) => (fine && design !== 0 ? [point(design, fine)] : []));
  const hollow = (colour: string): object => ({ color: "#fff", borderColor: colour, borderWidth: 2, opacity: 1 });
  const named: SeriesOption[] = [
    { name: "Dominated", type: "scatter", data: inView, symbolSize: 5, color: DOMINATED_COLOUR, z: 1 },
    {
      name: "Front",
      type: "line",
      data: front.toSorted((a, b) => a.search[0] - b.search[0]).map(({ design, search }) => point(design, search)),
      symbol: "circle",
      symbolSize: 7,
      showAllSymbol: true,
      color: COLOURS.passed,
      lineStyle: { width: isLine ? 1.5 : 0 },
      z: 3,
    },
    {
      name: "Final evaluation",
      type: "scatter",
      data: refined,
      symbolSize: 9,
      itemStyle: hollow(COLOURS.passed),
      label,
      labelLayout: { hideOverlap: true },
      z: 4,
    },
    {
      name: "Starting design",
      type: "scatter",
      data: starting
        ? [
            point(0, starting.search),
            ...(starting.fine ? [{ ...point(0, starting.fine), itemStyle: hollow(COLOURS.failed) }] : []),
          ]
        : [],
      symbol: "diamond",
      symbolSize: 14,
      itemStyle: { color: COLOURS.failed, opacity: 1 },
      z: 5,
    },
  ];
  const links = shown.flatMap(({ search, fine }): SeriesOption[] =>
    fine
      ? [
          {
            type: "line",
            data: [search, fine],
            symbol: "none",
            lineStyle: { color: COLOURS.muted, width: 1, type: "dotted" },
            silent: true,
            z: 2,
          },
        ]
      : [],
  );
  const series = named.filter(({ data }) => Array.isArray(data) && data.length > 0);
  const axis = { ...AXIS, type: "value", scale: true, boundaryGap: ["3%", "3%"] as [string, string] } as const;
  return {
    ...BASE,
    legend: { top: 0, right: 8, itemGap: 16, selectedMode: false, textStyle: { color: COLOURS.ink, fontSize: 13 } },
    grid: { left: 64, right: 16, top: 36, bottom: 50 },
    xAxis: { ...axis, name: titles[0], nameGap: 32 },
    yAxis: { ...axis, name: titles[1], nameGap: 46 },
    series: [...series, ...links],
  };
}
