import { groupBy } from "../../../base/values/grouping.ts";
import type { Expectation } from "../schemas/expectation.ts";
import type { Facts } from "../wording/language.ts";
import type { Place } from "./place.ts";

/** A kind of message with its facts, less those that take a language to tell. */
export type Mistake = {
  [Kind in keyof Facts]: {
    readonly kind: Kind;
    readonly facts: Omit<Facts[Kind], "expected" | "found" | "value">;
  };
}[keyof Facts];

/** A problem before it is put into words. */
export type Finding = Mistake & {
  readonly place: Place;
  readonly keyword: string;
  readonly locations: readonly string[];
  /** Becomes `expected`. */
  readonly expectation?: Expectation | undefined;
  readonly alternatives?: readonly (readonly Finding[])[];
  /** It is about a tag, and lists all that the tag may be, so nothing else need be said of that. */
  readonly isOfTag?: boolean;
  /** The value is `null`, and a schema that refuses it has `nullable: true`. */
  readonly isBesideNullable?: boolean;
  /** For `$data`, the other field. */
  readonly operandAt?: Place;
  /** The message from an `errorMessage` keyword. */
  readonly authored?: string;
  /** The message from a custom keyword or another validator. It may quote the value. */
  readonly quoted?: string | undefined;
};

/** A finding, less what its keyword can supply. */
export type Details = Mistake & Partial<Finding>;

/** The members that a finding about an object asks for or objects to. */
export function membersBlamed({ kind, facts }: Finding): readonly string[] {
  if (kind === "required" || kind === "dependency") return [facts.property];
  if (kind === "requiredChoice") return [...new Set(facts.choices.flat())];
  return kind === "conflict" ? facts.properties : [];
}

/** One finding for several that say the same. The names that one of them would allow, another may not. */
function merged([first, ...others]: readonly Finding[]): Finding {
  if (others.every((other) => other === first)) return first!;
  const finding = { ...first!, locations: locationsOf([first!, ...others]) };
  return finding.kind === "unknownProperty" ? { ...finding, expectation: undefined } : finding;
}

export const locationsOf = (findings: readonly Finding[]): string[] => [
  ...new Set(findings.flatMap(({ locations }) => locations)),
];

/** Numbers findings, so that those which say the same about one place share a number. */
export class Identities {
  readonly #numbers = new Map<string, number>();
  readonly #children = new Map<number, Map<Place["key"], number>>();
  readonly #known = new Map<object, number>();

  /** Whether an author's words are said again for each member that they are about. */
  readonly #isForFields: boolean;

  constructor(isForFields: boolean) {
    this.#isForFields = isForFields;
  }

  of(finding: Finding): number {
    return this.#remember(finding, () => {
      const { place, kind, facts, expectation, alternatives, authored, quoted } = finding;
      const where = [this.ofPlace(place), place.isName];
      // Branches that allow different names, or rule this one out in different ways, agree that it has to go.
      if (authored === undefined && (kind === "unknownProperty" || kind === "forbiddenProperty"))
        return where;
      const branches = alternatives?.map((branch) => branch.map((each) => this.of(each)));
      if (authored !== undefined && this.#isForFields) return [where, authored, membersBlamed(finding)];
      return [where, authored ?? [kind, facts, branches ?? expectation, quoted]];
    });
  }

  /** Places with one pointer share a number. The pointer itself would be a poor key: V8 hashes a long string by its length. */
  ofPlace(place: Place): number {
    let number = this.#known.get(place);
    if (number === undefined) {
      const outer = place.parent ? this.ofPlace(place.parent) : -1;
      const children = this.#children.get(outer) ?? new Map<Place["key"], number>();
      if (!children.has(place.key)) this.#children.set(outer, children.set(place.key, this.#known.size));
      this.#known.set(place, (number = children.get(place.key)!));
    }
    return number;
  }

  /** One finding for each number, with the locations of all that had it. */
  distinct(findings: readonly Finding[]): readonly Finding[] {
    if (findings.length < 2) return findings;
    return Array.from(groupBy(findings, (finding) => this.of(finding)).values(), merged);
  }

  #remember(subject: object, contentOf: () => unknown): number {
    let number = this.#known.get(subject);
    if (number === undefined) {
      const spelling = JSON.stringify(contentOf(), (name, part: unknown) => {
        // The constants of an `enum` can be many, and are shared by all of its findings.
        if (name === "values" && Array.isArray(part)) return this.#remember(part, () => part);
        return typeof part === "bigint" ? `${part}n` : part;
      });
      this.#known.set(subject, (number = this.#number(spelling)));
    }
    return number;
  }

  #number(key: string): number {
    if (!this.#numbers.has(key)) this.#numbers.set(key, this.#numbers.size);
    return this.#numbers.get(key)!;
  }
}
