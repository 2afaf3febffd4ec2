import type { Problem } from "jsonverdict";
import { groupBy } from "../../lib/base/values/grouping.ts";
import { shorten } from "../../lib/features/errors/wording/words.ts";
import { valueAt, type Position } from "../../lib/features/files/locations.ts";
import { placesIn } from "../../lib/features/files/places.ts";
import { mapChildren } from "../../lib/features/transform/copying.ts";
import { toJson } from "../json-text.ts";
import { inFileOrder, type Finding } from "../report/finding.ts";
import type { Side } from "./side.ts";

export type Way = "backward" | "forward";

export interface Where {
  readonly side: Side;
  readonly location: string;
}

/** The operation that a difference concerns, and the part of it, such as "response 200". */
export interface Use {
  readonly operation: string;
  readonly part?: string | undefined;
}

/** A break is "invalid", and what is undecided is "unchecked". */
export interface Difference {
  readonly kind: "invalid" | "unchecked" | "warning";
  readonly message: string;
  /** It is shown at the first of these that a file has, or else at what is nearest to the last. */
  readonly at: readonly Where[];
  readonly mode?: Way | undefined;
  readonly use?: Use | undefined;
  readonly proof?: { readonly example: unknown; readonly problems: readonly Problem[] };
}

const LONGEST_STRING = 100;
const LONGEST_EXAMPLE = 2000;
const MOST_NAMED = 5;

function abridged(value: unknown): unknown {
  if (typeof value !== "string") return mapChildren(value, abridged);
  return value.length > LONGEST_STRING
    ? `${shorten(value, 40)} (${Array.from(value).length} characters)`
    : value;
}

const nameOfUse = ({ operation, part }: Use): string => (part ? `${operation} (${part})` : operation);

function positionOf({ at }: Difference): [Side, Position | undefined] {
  const found = at.map(({ side, location }): [Side, Position | undefined] => [side, side.find(location)]);
  const exists = (position?: Position): boolean =>
    !!position && valueAt(position.file, position.path) !== undefined;
  return found.find(([, position]) => exists(position)) ?? found.at(-1)!;
}

/** The smallest example speaks for all. The message of a problem has no path, which differs from use to use. */
function findingOf(same: readonly Difference[], file: string, place: Finding["place"]): Finding {
  const sorted = same
    .map((difference) => ({ ...difference, size: toJson(difference.proof?.example).length }))
    .sort((a, b) => a.size - b.size);
  const { kind, message, mode, proof, use } = sorted[0]!;
  const uses = [
    ...groupBy(
      sorted.flatMap((each) => each.use ?? []),
      ({ operation }) => operation,
    ),
  ];
  const names = uses.slice(0, MOST_NAMED).map(([, [first]]) => nameOfUse(first!));
  const more = uses.length > MOST_NAMED ? ` and ${uses.length - MOST_NAMED} more` : "";
  const details = [
    ...(proof ? [`  Example: ${shorten(toJson(abridged(proof.example)), LONGEST_EXAMPLE)}`] : []),
    ...(uses.length > 0 ? [`  In: ${names.join(", ")}${more}`] : []),
  ];
  const operations = uses.length > 0 ? uses.map(([operation]) => operation) : undefined;
  const facts = { mode, ...proof, operations, part: use?.part };
  return { kind, file, place, message, details, facts };
}

/** What many operations share becomes one finding. */
export function findingsFrom(differences: readonly Difference[]): Finding[] {
  const groups = groupBy(differences, ({ kind, message, at, proof, mode }) =>
    [
      kind,
      at[0]!.side.age,
      at[0]!.location,
      ...(proof ? [mode, proof.problems[0]?.message] : [message]),
    ].join(),
  );
  const placed = Array.from(groups.values(), (same) => {
    const [side, position] = positionOf(same[0]!);
    return { same, side, ...position };
  });
  // A large file is searched once for all its places.
  const findings = [...groupBy(placed, ({ file }) => file)].flatMap(([file, entries]) => {
    const targets = entries.map(({ path = [] }) => ({ path, isAboutKey: false }));
    const places = file && placesIn(file.document, targets);
    return entries.map(({ same, side }, index) =>
      findingOf(same, file ? side.shown(file.name) : side.fileName, places?.[index]),
    );
  });
  return inFileOrder(findings);
}
