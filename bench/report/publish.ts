import { readFileSync, writeFileSync } from "node:fs";
import { replaceFigures } from "./markdown.ts";

const PAGE = new URL("../../docs/performance.md", import.meta.url);
const CHART = new URL("../../docs/performance.svg", import.meta.url);

const pageWith = (figures: string): string => replaceFigures(readFileSync(PAGE, "utf8"), figures);

/** Throws if the page or its markers are missing, which is better found out before minutes of measuring. */
export const requirePage = (): void => void pageWith("");

export function publish(figures: string, chart: string): void {
  writeFileSync(PAGE, pageWith(figures));
  writeFileSync(CHART, chart);
}
