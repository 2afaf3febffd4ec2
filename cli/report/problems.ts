import type { Problem, Validator } from "jsonverdict";
import { explain, formatProblems } from "jsonverdict/errors";
import { contentOf, type Document, type Path } from "../../lib/features/files/document.ts";
import { explainDocument, placeProblems } from "../../lib/features/text/problems.ts";
import type { LanguageName } from "../arguments.ts";
import { inFileOrder, type Finding } from "./finding.ts";

export const CATALOGUES = {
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

/** The same for a value with its numbers as they are written. */
export async function exactExplainerIn(name: LanguageName): Promise<Explain> {
  const language = await CATALOGUES[name]();
  return (validator, written) => explainDocument(validator, contentOf(written), { language });
}

/** Problems with the value at `base` in a document, each at its place. */
export const locateProblems = (
  problems: readonly Problem[],
  file: string,
  document: Document,
  base: Path = [],
): Finding[] =>
  inFileOrder(
    placeProblems(problems, document, base).map(({ problem, place, message }) => ({
      kind: "invalid",
      file,
      place: problem.keyword === "truncated" ? undefined : place,
      details: formatProblems([problem]).split("\n").slice(1),
      message: message.replace(" looseNullable ", " --loose-nullable "),
      problem,
    })),
  );

/** What is wrong with a whole document. */
export async function findingsIn(
  name: LanguageName,
): Promise<(validator: Validator, file: string, document: Document) => Finding[]> {
  const language = await CATALOGUES[name]();
  return (validator, file, document) =>
    locateProblems(explainDocument(validator, document, { language }), file, document);
}
