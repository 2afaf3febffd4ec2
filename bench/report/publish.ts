import { readFileSync, writeFileSync } from "node:fs";
import { replaceFigures } from "./markdown.ts";

const PAGE = new URL("../../docs/performance.md", import.meta.url);
const CHART = new URL("../../docs/performance.svg", import.meta.url);

const pageWith = (name: string, figures: string): string =>
  replaceFigures(readFileSync(PAGE, "utf8"), name, figures);

/** Throws if the page or its markers are missing, which is better found out before minutes of measuring. */
export const requireMarkers = (name: string): void => void pageWith(name, "");

export const publish = (name: string, figures: string): void => writeFileSync(PAGE, pageWith(name, figures));

export const publishChart = (chart: string): void => writeFileSync(CHART, chart);
