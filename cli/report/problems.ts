import type { Problem, Validator } from "jsonverdict";
import { explain, formatProblems } from "jsonverdict/errors";
import { childOf, type Document, type Path } from "../../lib/features/files/document.ts";
import type { LanguageName } from "../arguments.ts";
import { inFileOrder, placesIn, type Finding } from "./finding.ts";

const CATALOGUES = {
  en: async () => undefined,
  de: async () => (await import("jsonverdict/errors/de")).de,
  es: async () => (await import("jsonverdict/errors/es")).es,
  ja: async () => (await import("jsonverdict/errors/ja")).ja,
} satisfies Record<LanguageName, unknown>;

export type Explain = (validator: Validator, instance: unknown) => readonly Problem[];

export async function explainerIn(name: LanguageName): Promise<Explain> {
  const language = await CATALOGUES[name]();
  return (validator, instance) => explain(validator, instance, { language });
}

/** These refuse a member for its name, whatever its value. */
const ABOUT_KEYS = ["additionalProperties", "unevaluatedProperties", "propertyNames"];

/** Problems with the value at `base` in a document, each at its place. */
export function locateProblems(
  problems: readonly Problem[],
  file: string,
  document: Document,
  base: Path = [],
): Finding[] {
  const places = placesIn(
    document,
    problems.map(({ path, keyword }) => ({
      path: [...base, ...path],
      isAboutKey: ABOUT_KEYS.includes(keyword),
    })),
  );
  return inFileOrder(
    problems.map((problem, index) => ({
      kind: "invalid",
      file,
      place: problem.keyword === "truncated" ? undefined : places[index],
      details: formatProblems([problem]).split("\n").slice(1),
      message:
        problem.message +
        compositionNote(problem, [...base, ...problem.path].reduce(childOf, document.value)),
      problem,
    })),
  );
}

/** Some systems save a letter and its accent apart, and then a text that looks right is too long or does not match. */
const compositionNote = ({ keyword }: Problem, value: unknown): string =>
  /^(?:pattern|maxLength)$/.test(keyword) && typeof value === "string" && value !== value.normalize()
    ? " The text is not in Unicode normalization form NFC, so a letter and its accent may be two characters."
    : "";
