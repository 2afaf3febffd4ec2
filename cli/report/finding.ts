import type { Problem } from "jsonverdict";
import type { TextRange, ReadError } from "../../lib/features/files/source.ts";

export type Verdict = "valid" | "invalid" | "unchecked";

export const EXIT_CODES: Readonly<Record<Verdict, number>> = { valid: 0, invalid: 1, unchecked: 2 };

/** A file, or a place in one. */
export interface Origin {
  readonly file: string;
  readonly place?: TextRange | undefined;
}

/** One thing to tell the user about a file. */
export interface Finding extends Origin {
  readonly kind: "invalid" | "unchecked" | "warning" | "note";
  readonly message: string;
  /** Lines that go under the message. */
  readonly details?: readonly string[];
  /** What `explain` said, if the finding comes from it. */
  readonly problem?: Problem;
  /** What a program may want to know beside the message. */
  readonly facts?: object;
  /** For a finding about a schema, the file that led to it. It stands in where a URL cannot be shown. */
  readonly namedIn?: Origin | undefined;
}

/** How many files were read, and how many of their documents got each verdict. */
export type Tally = Record<Verdict | "files" | "warnings", number> & {
  /** Those that were passed over, where that can happen. */
  noSchema?: number;
};

export const asSentence = (text: string): string =>
  text.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase()).replace(/(?<![.?])$/, ".");

export const withOrigin = (findings: readonly Finding[], namedIn: Origin | undefined): Finding[] =>
  findings.map((finding) => ({ ...finding, namedIn }));

export const unreadable = (file: string, { message, place }: ReadError): Finding => ({
  kind: "unchecked",
  file,
  message,
  place,
});

export const inFileOrder = (findings: readonly Finding[]): Finding[] =>
  findings.toSorted(
    (a, b) =>
      Number(a.file > b.file) - Number(a.file < b.file) ||
      (a.place?.line ?? Infinity) - (b.place?.line ?? Infinity) ||
      (a.place?.column ?? 0) - (b.place?.column ?? 0),
  );

/** In file order. Many schemas can lead to one fault, and two searches can word it differently. */
export function distinct(findings: readonly Finding[]): Finding[] {
  const keyOf = ({ file, place, message, problem }: Finding): string =>
    `${file} ${place?.line} ${place?.column} ${problem || !place ? message : ""}`;
  return inFileOrder([...new Map(findings.map((finding) => [keyOf(finding), finding])).values()]);
}
