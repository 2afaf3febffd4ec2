import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { isUrl } from "../../lib/features/files/address.ts";
import { toJson } from "../json-text.ts";
import { inert } from "./escape.ts";
import type { Finding, Origin } from "./finding.ts";
import type { Style } from "./styles.ts";
import { workspacePath } from "./workspace.ts";

interface Rule {
  /** By default, the kind of its findings. */
  readonly id?: string;
  readonly level: string;
  readonly summary: string;
  readonly description: string;
  readonly help: string;
}

export type Rules = Readonly<Partial<Record<Finding["kind"], Rule>>>;

export const RULES: Rules = {
  invalid: {
    level: "error",
    summary: "A value does not match its schema",
    description: "A value breaks a rule of the file's JSON Schema, or a schema breaks a rule of its dialect.",
    help: 'Change the value as the message says. "jsonverdict scan --list" shows which schema a file has, and why.',
  },
  unchecked: {
    level: "error",
    summary: "A file could not be checked",
    description: "The file or its schema could not be read, retrieved or used, so the file may be invalid.",
    help: 'Mend the cause that the message names. To leave a file out of a scan, add it to "ignore" in jsonverdict.config.json.',
  },
  warning: {
    level: "warning",
    summary: "A schema may not do what is meant",
    description:
      "The schema is valid, but some of it is unknown or has no effect, so it may accept too much.",
    help: 'Correct or remove what the message names. "jsonverdict check" lists all the warnings for a schema.',
  },
  note: {
    level: "note",
    summary: "A file was passed over, a pattern can be slow, or an example is wrong",
    description:
      "No one schema could be found for the file, a pattern can take very long on some strings, or a default or an example does not match its schema.",
    help: "A note fails no run. Map the file to a schema in jsonverdict.config.json, rewrite the pattern, or correct the value.",
  },
};

/** GitHub wants a region even for what concerns a whole file. */
const START = { line: 1, column: 1, endLine: 1, endColumn: 1 };

function opening(byKind: Rules): string {
  const rules = Object.entries(byKind).map(([kind, { id = kind, level, summary, description, help }]) => ({
    id,
    shortDescription: { text: summary },
    fullDescription: { text: description },
    help: { text: help },
    defaultConfiguration: { level },
  }));
  const tool = toJson({ driver: { name: "jsonverdict", rules } });
  const schema = "https://json.schemastore.org/sarif-2.1.0.json";
  return `{"$schema":"${schema}","version":"2.1.0","runs":[{"tool":${tool},"columnKind":"unicodeCodePoints","results":[`;
}

function uriOf(file: string): string {
  const path = workspacePath(file).toWellFormed() || ".";
  if (!isAbsolute(path)) return path.split("/").map(encodeURIComponent).join("/");
  // A URL may hold characters that a URI may not.
  return pathToFileURL(path).href.replace(/[[\]^|]/g, encodeURIComponent);
}

/** GitHub refuses a whole log for one location that is not a file. */
const originOf = (finding: Finding): Origin | undefined =>
  [finding, finding.namedIn].find((origin) => origin && !isUrl(origin.file));

function messageOf({ file, place, message, details = [] }: Finding): { text: string } {
  const where = place ? `${file}:${place.line}:${place.column}` : file;
  const isLost = isUrl(file) && (place !== undefined || !message.includes(file));
  // A single brace would start a placeholder (section 3.11.5).
  return {
    text: [isLost ? `${where}: ${message}` : message, ...details].join("\n").replace(/[{}]/g, "$&$&"),
  };
}

/** SARIF 2.1.0, with a line for each result so that it can be written as they are found. Each kind needs a rule. */
export const sarifWith = (rules: Rules): Style<object> => ({
  isDocument: true,
  defers: (finding) => originOf(finding) === undefined,
  finding(finding, { isFirst }) {
    // Any other has been deferred.
    const { file, place } = originOf(finding)!;
    const { line, column, endLine, endColumn } = place ?? START;
    const region = { startLine: line, startColumn: column, endLine, endColumn };
    const result = {
      ruleId: rules[finding.kind]!.id ?? finding.kind,
      level: rules[finding.kind]!.level,
      message: messageOf(finding),
      locations: [{ physicalLocation: { artifactLocation: { uri: uriOf(file) }, region } }],
      properties: finding.facts,
    };
    return `${isFirst ? opening(rules) : ","}\n${inert(toJson(result))}`;
  },
  summary(tally, { isFirst, outcome, deferred }) {
    const invocation = {
      executionSuccessful: outcome !== "unchecked",
      toolExecutionNotifications: deferred.map((finding) => ({
        level: rules[finding.kind]!.level,
        message: messageOf(finding),
      })),
    };
    return `${isFirst ? opening(rules) : "\n"}],"invocations":[${inert(toJson(invocation))}],"properties":${toJson(tally)}}]}\n`;
  },
});
