import { type EChartsOption, init } from "echarts";
import { type Markup, html, trusted } from "./html.js";

/** Draws a chart without a browser. It scales with the page; `label` is for screen readers. */
export function chartSvg(option: EChartsOption, width: number, height: number, label: string): Markup {
  const chart = init(null, null, { renderer: "svg", ssr: true, width, height });
  try {
    chart.setOption(option);
    return html`<div class="chart" role="img" aria-label="${label}">${trusted(chart.renderToSVGString())}</div>`;
  } finally {
    chart.dispose();
  }
}
