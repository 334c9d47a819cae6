import { type EChartsOption, init } from "echarts";
import { type Markup, html, trusted } from "./html.js";

/** Makes a point of a chart lead somewhere. */
export interface ChartLink {
  /** In the units of the axes. */
  at: [number, number];
  href: string;
  title: string;
}

/** Draws a chart without a browser. It scales with the page; `label` is for screen readers. */
export function chartSvg(
  option: EChartsOption,
  width: number,
  height: number,
  label: string,
  links: ChartLink[] = [],
): Markup {
  const chart = init(null, null, { renderer: "svg", ssr: true, width, height });
  try {
    chart.setOption(option);
    const anchors = links.map(({ at, href, title }) => {
      const [x, y] = chart.convertToPixel("grid", at).map((pixels) => pixels.toFixed(1));
      return html`<a href="${href}"><title>${title}</title><circle cx="${x}" cy="${y}" r="8" /></a>`.text;
    });
    const svg = chart.renderToSVGString().replace(/<\/svg>\s*$/, (end) => anchors.join("") + end);
    const role = links.length > 0 ? "group" : "img";
    return html`<div class="chart" role="${role}" aria-label="${label}">${trusted(svg)}</div>`;
  } finally {
    chart.dispose();
  }
}
