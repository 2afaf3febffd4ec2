import type { ReportStyle } from "../arguments.ts";
import { toJson } from "../json-text.ts";
import { inert } from "./escape.ts";
import { excerptOf } from "./excerpt.ts";
import type { Finding, Tally } from "./finding.ts";

/** Turns a report into text, piece by piece. `isFirst` tells that nothing has been written yet. */
export interface Style {
  finding(finding: Finding, context: { isFirst: boolean; hasColour: boolean }): string;
  summary(tally: Tally, context: { isFirst: boolean; hasColour: boolean }): string;
}

const COLOURS = { bold: 1, faint: 2, red: 31, green: 32, yellow: 33 };

const painter =
  (hasColour: boolean) =>
  (colour: keyof typeof COLOURS, text: string): string =>
    hasColour ? `\u001b[${COLOURS[colour]}m${text}\u001b[0m` : text;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

function sentenceOf({ files, valid, invalid, unchecked, warnings }: Tally): string {
  const documents = valid + invalid + unchecked;
  const subject = (documents > files ? `${counted(documents, "document")} in ` : "") + counted(files, "file");
  const parts = [
    valid > 0 && `${valid} valid`,
    invalid > 0 && `${invalid} invalid`,
    unchecked > 0 && `${unchecked} not checked`,
    warnings > 0 && counted(warnings, "warning"),
  ];
  return `${subject}: ${parts.filter(Boolean).join(", ")}`;
}

const text: Style = {
  finding({ kind, file, place, message, details = [] }, { hasColour }) {
    const paint = painter(hasColour);
    const where = paint("bold", inert(place ? `${file}:${place.line}:${place.column}:` : `${file}:`));
    const lines = [
      `${where} ${kind === "warning" || kind === "note" ? `${paint("yellow", `${kind}:`)} ` : ""}${inert(message)}`,
    ];
    if (place?.text.trim()) {
      const { line, indent, marks } = excerptOf(place);
      const gutter = String(place.line).padStart(4);
      lines.push(
        `${paint("faint", `${gutter} |`)} ${line}`,
        `${paint("faint", `${" ".repeat(gutter.length)} |`)} ${indent}${paint(kind === "warning" ? "yellow" : "red", marks)}`,
      );
    }
    return `${[...lines, ...details.map(inert)].join("\n")}\n`;
  },
  summary: (tally, { hasColour }) =>
    `${painter(hasColour)(tally.invalid + tally.unchecked > 0 ? "red" : "green", sentenceOf(tally))}\n`,
};

const JSON_OPENING = '{"problems":[';

/** One JSON document, with a line for each problem so that it can be written as they are found. */
const json: Style = {
  finding({ kind, file, place, message, problem }, { isFirst }) {
    const { line, column, endLine, endColumn } = place ?? {};
    const entry = { kind, file, line, column, endLine, endColumn, ...problem, message };
    return `${isFirst ? JSON_OPENING : ","}\n${inert(toJson(entry))}`;
  },
  summary: (tally, { isFirst }) =>
    `${isFirst ? JSON_OPENING : "\n"}],"valid":${tally.invalid + tally.unchecked === 0},"summary":${toJson(tally)}}\n`,
};

const percentEncoded = (value: string, special: RegExp): string =>
  inert(value.replace(special, encodeURIComponent));

/** Workflow commands of GitHub Actions, which show as annotations on the lines of a pull request. */
const github: Style = {
  finding({ kind, file, place, message, details = [] }) {
    // An annotation that covers several lines cannot have columns.
    const position =
      place === undefined
        ? ""
        : place.endLine > place.line
          ? `,line=${place.line},endLine=${place.endLine}`
          : `,line=${place.line},col=${place.column},endColumn=${place.endColumn}`;
    const path = percentEncoded(file.replace(/^\.[\\/]/, ""), /[%\r\n:,]/g);
    const body = percentEncoded([message, ...details].join("\n"), /[%\r\n]/g);
    return `::${kind === "warning" ? "warning" : kind === "note" ? "notice" : "error"} file=${path}${position}::${body}\n`;
  },
  summary: (tally) => `${sentenceOf(tally)}\n`,
};

export const STYLES: Readonly<Record<ReportStyle, Style>> = { text, json, github };
