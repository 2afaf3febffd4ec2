import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { isWebUri } from "../../lib/features/files/address.ts";
import { toJson } from "../json-text.ts";
import { inert } from "./escape.ts";
import type { Finding } from "./finding.ts";
import type { Style } from "./styles.ts";
import { workspacePath } from "./workspace.ts";

const RULES: Readonly<Record<Finding["kind"], { level: string; text: string }>> = {
  invalid: { level: "error", text: "A value does not match its schema" },
  unchecked: { level: "error", text: "A file could not be checked" },
  warning: { level: "warning", text: "A schema may not do what is meant" },
  note: { level: "note", text: "A file was passed over" },
};

function opening(): string {
  const rules = Object.entries(RULES).map(([id, { text }]) => ({ id, shortDescription: { text } }));
  const tool = toJson({ driver: { name: "jsonverdict", rules } });
  const schema = "https://json.schemastore.org/sarif-2.1.0.json";
  return `{"$schema":"${schema}","version":"2.1.0","runs":[{"tool":${tool},"columnKind":"unicodeCodePoints","results":[`;
}

function uriOf(file: string): string {
  const path = workspacePath(file).toWellFormed();
  if (!isWebUri(path) && !isAbsolute(path)) return path.split("/").map(encodeURIComponent).join("/");
  // A URL may hold characters that a URI may not.
  return (isAbsolute(path) ? pathToFileURL(path).href : path).replace(/[ "<>\\^`{|}]/g, encodeURIComponent);
}

/** SARIF 2.1.0, with a line for each result so that it can be written as they are found. */
export const sarif: Style = {
  isDocument: true,
  finding({ kind, file, place, message, details = [] }, { isFirst }) {
    const region = place && {
      startLine: place.line,
      startColumn: place.column,
      endLine: place.endLine,
      endColumn: place.endColumn,
    };
    const result = {
      ruleId: kind,
      level: RULES[kind].level,
      message: { text: [message, ...details].join("\n") },
      locations: [{ physicalLocation: { artifactLocation: { uri: uriOf(file) }, region } }],
    };
    return `${isFirst ? opening() : ","}\n${inert(toJson(result))}`;
  },
  summary(tally, { isFirst, outcome }) {
    const invocation = { executionSuccessful: outcome !== "unchecked" };
    return `${isFirst ? opening() : "\n"}],"invocations":[${toJson(invocation)}],"properties":${toJson(tally)}}]}\n`;
  },
};
