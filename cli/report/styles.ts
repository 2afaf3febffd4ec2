import type { ReportStyle } from "../arguments.ts";
import { toJson } from "../json-text.ts";
import { inert } from "./escape.ts";
import { excerptOf } from "./excerpt.ts";
import type { Finding, Tally, Verdict } from "./finding.ts";
import { RULES, sarifWith } from "./sarif.ts";
import { workspacePath } from "./workspace.ts";

/** Turns a report into text, piece by piece. `isFirst` tells that nothing has been written yet. */
export interface Style<Summary = Tally> {
  /** Whether the output is one document for a program, which needs its end even under `--quiet`. */
  readonly isDocument?: true;
  /** Whether a finding is kept for `summary`, which gets it in `deferred`. */
  defers?(finding: Finding): boolean;
  finding(finding: Finding, context: { isFirst: boolean; hasColour: boolean }): string;
  /** `outcome` is the verdict on the whole run. */
  summary(
    tally: Summary,
    context: { isFirst: boolean; hasColour: boolean; outcome: Verdict; deferred: readonly Finding[] },
  ): string;
}

const COLOURS = { bold: 1, faint: 2, red: 31, green: 32, yellow: 33 };

export const painter =
  (hasColour: boolean) =>
  (colour: keyof typeof COLOURS, text: string): string =>
    hasColour ? `\u001b[${COLOURS[colour]}m${text}\u001b[0m` : text;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

function sentenceOf({ files, valid, invalid, unchecked, noSchema = 0, warnings }: Tally): string {
  const documents = valid + invalid + unchecked + noSchema;
  const subject = (documents > files ? `${counted(documents, "document")} in ` : "") + counted(files, "file");
  const parts = [
    valid > 0 && `${valid} valid`,
    invalid > 0 && `${invalid} invalid`,
    unchecked > 0 && `${unchecked} not checked`,
    noSchema > 0 && `${noSchema} without a schema`,
    warnings > 0 && counted(warnings, "warning"),
  ];
  return [subject, parts.filter(Boolean).join(", ")].filter(Boolean).join(": ");
}

const text: Style = {
  finding({ kind, file, place, message, details = [] }, { hasColour }) {
    const paint = painter(hasColour);
    const where = paint("bold", inert(place ? `${file}:${place.line}:${place.column}:` : `${file}:`));
    const isRemark = kind === "warning" || kind === "note";
    const lines = [`${where} ${isRemark ? `${paint("yellow", `${kind}:`)} ` : ""}${inert(message)}`];
    if (place?.text.trim()) {
      const { line, indent, marks } = excerptOf(place);
      const gutter = String(place.line).padStart(4);
      lines.push(
        `${paint("faint", `${gutter} |`)} ${line}`,
        `${paint("faint", `${" ".repeat(gutter.length)} |`)} ${indent}${paint(isRemark ? "yellow" : "red", marks)}`,
      );
    }
    return `${[...lines, ...details.map(inert)].join("\n")}\n`;
  },
  summary: (tally, { hasColour, outcome }) =>
    `${painter(hasColour)(outcome === "valid" ? "green" : "red", sentenceOf(tally))}\n`,
};

const JSON_OPENING = '{"problems":[';

/** One JSON document, with a line for each problem so that it can be written as they are found. */
const json: Style = {
  isDocument: true,
  finding({ kind, file, place, message, problem }, { isFirst }) {
    const { line, column, endLine, endColumn } = place ?? {};
    const entry = { kind, file, line, column, endLine, endColumn, ...problem, message };
    return `${isFirst ? JSON_OPENING : ","}\n${inert(toJson(entry))}`;
  },
  summary: (tally, { isFirst, outcome }) =>
    `${isFirst ? JSON_OPENING : "\n"}],"valid":${outcome === "valid"},"summary":${toJson(tally)}}\n`,
};

const percentEncoded = (value: string, special: RegExp): string =>
  inert(value.replace(special, encodeURIComponent));

const COMMANDS = { invalid: "error", unchecked: "error", warning: "warning", note: "notice" };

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
    const path = percentEncoded(workspacePath(file), /[%\r\n:,]/g);
    const body = percentEncoded([message, ...details].join("\n"), /[%\r\n]/g);
    return `::${COMMANDS[kind]} file=${path}${position}::${body}\n`;
  },
  summary: (tally) => `${sentenceOf(tally)}\n`,
};

export const STYLES: Readonly<Record<ReportStyle, Style>> = { text, json, github, sarif: sarifWith(RULES) };
