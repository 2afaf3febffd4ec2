import { geometricMean, leadsOf, type Result, speedRatios } from "../comparison.ts";
import { yardstickOf } from "../measures.ts";
import { formatRatio } from "./units.ts";

interface Bar {
  readonly label: string;
  readonly ratio: number;
  readonly ours: boolean;
  readonly note: string;
}

interface Panel {
  readonly title: string;
  readonly subtitle: string;
  readonly bars: readonly Bar[];
}

const WIDTH = 820;
const MARGIN = 24;
const BARS_LEFT = 300;
const LONGEST_BAR = 320;
const ROW = 22;
const HEADING = 62;

// The chart paints its own background, so it stays legible where the page's theme is not the system's.
const STYLE = `
text { font-size: 13px; font-family: system-ui, "Segoe UI", Helvetica, Arial, "DejaVu Sans", sans-serif; fill: #1f2328 }
.title { font-size: 16px; font-weight: 600 }
.card { fill: #ffffff } .note { fill: #59636e } .ours { fill: #0969da } .peer { fill: #9aa4af }
.par { stroke: #1f2328; stroke-dasharray: 2 3; opacity: 0.6 }
@media (prefers-color-scheme: dark) {
  text { fill: #e6edf3 }
  .card { fill: #0d1117 } .note { fill: #9198a1 } .ours { fill: #4493f8 } .peer { fill: #656c76 }
  .par { stroke: #e6edf3 }
}`;

const escaped = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

const heightOf = ({ bars }: Panel): number => HEADING + bars.length * ROW + 12;

function drawPanel({ title, subtitle, bars }: Panel, top: number): string[] {
  const unit = LONGEST_BAR / Math.max(1, ...bars.map(({ ratio }) => ratio));
  const par = (BARS_LEFT + unit).toFixed(1);
  const rows = bars.flatMap(({ label, ratio, ours, note }, index) => {
    const y = top + HEADING + index * ROW;
    // A figure starts past the line at 1×, which would otherwise strike it through.
    const figureLeft = (BARS_LEFT + Math.max(ratio, 1) * unit + 8).toFixed(1);
    return [
      `<text x="${BARS_LEFT - 10}" y="${y + 12}" text-anchor="end">${escaped(label)}</text>`,
      `<rect class="${ours ? "ours" : "peer"}" x="${BARS_LEFT}" y="${y}" width="${(ratio * unit).toFixed(1)}" height="15" rx="2"/>`,
      `<text x="${figureLeft}" y="${y + 12}">${formatRatio(ratio)} <tspan class="note">${escaped(note)}</tspan></text>`,
    ];
  });
  return [
    `<text class="title" x="${MARGIN}" y="${top + 28}">${escaped(title)}</text>`,
    `<text class="note" x="${MARGIN}" y="${top + 47}">${escaped(subtitle)}</text>`,
    ...rows,
    `<line class="par" x1="${par}" x2="${par}" y1="${top + HEADING - 4}" y2="${top + HEADING + bars.length * ROW - 3}"/>`,
  ];
}

const longestFirst = (bars: readonly Bar[]): Bar[] => bars.toSorted((a, b) => b.ratio - a.ratio);

function contendersPanel({ measure, rows }: Result): Panel {
  const bars = [measure.ours, ...measure.peers].flatMap((label) => {
    const ratios = speedRatios(rows, label, "ajv");
    const ratio = geometricMean(ratios);
    const note = ratios.length < rows.length ? `on ${ratios.length} of ${rows.length} datasets` : "";
    return ratio === undefined ? [] : { label, ratio, ours: label === measure.ours, note };
  });
  return {
    title: measure.title,
    subtitle: `Speed relative to Ajv, geometric mean of ${rows.length} datasets. Longer is faster; the dotted line is 1×.`,
    bars: longestFirst(bars),
  };
}

const datasetsPanel = (result: Result): Panel => ({
  title: "The same, dataset by dataset",
  subtitle: "Speed of jsonverdict relative to the fastest peer on that dataset.",
  bars: longestFirst(
    leadsOf(result).map(({ dataset, peer, ratio }) => ({ label: dataset, ratio, ours: true, note: peer })),
  ),
});

const otherWorkPanel = (results: readonly Result[]): Panel => ({
  title: "Other work",
  subtitle: "Speed of jsonverdict relative to the peer named, geometric mean.",
  bars: results.flatMap((result) => {
    const { measure } = result;
    const ratio = geometricMean(leadsOf(result).map((lead) => lead.ratio));
    return ratio === undefined ? [] : { label: measure.title, ratio, ours: true, note: yardstickOf(measure) };
  }),
});

/** An SVG bar chart: the first result in detail, and the mean of each other one. */
export function drawChart([headline, ...others]: readonly Result[]): string {
  const panels = headline ? [contendersPanel(headline), datasetsPanel(headline), otherWorkPanel(others)] : [];
  const shapes: string[] = [];
  let height = 4;
  for (const panel of panels) {
    shapes.push(...drawPanel(panel, height));
    height += heightOf(panel);
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">`,
    "<title>The speed of jsonverdict beside other JSON Schema validators</title>",
    `<style>${STYLE}\n</style>`,
    `<rect class="card" width="${WIDTH}" height="${height}" rx="8"/>`,
    ...shapes,
    "</svg>\n",
  ].join("\n");
}
