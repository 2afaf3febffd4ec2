// Findings for the keywords that fail by themselves.

import { typeOf } from "../../../base/values/instance-type.ts";
import { countMembers, isComposite } from "../../../base/values/members.ts";
import type { Numeric } from "../../../base/values/multiple-of.ts";
import { keywordLocation } from "../../../compiler/location.ts";
import type { ChildKind, LeafKind, NodeOf } from "../../../dialects/ast.ts";
import { allowedByKeyword, intersection } from "../schemas/allowed.ts";
import { strictestBounds } from "../schemas/bounds.ts";
import { describeSchema } from "../schemas/expectation.ts";
import { locationOf } from "../schemas/structure.ts";
import type { Clause, Conjunction } from "./conjunction.ts";
import { dataMismatch } from "./data-references.ts";
import type { Details, Finding } from "./finding.ts";
import { negated } from "./negation.ts";

/** Unions are not settled here. */
export function faultFindings(conjunction: Conjunction): Finding[] {
  const { faults, place } = conjunction;
  const bounds = new Set(faults.filter(({ result }) => isBound(result) && result.annotation === undefined));
  const findings = bounds.size > 0 ? [outOfBounds([...bounds], conjunction)] : [];
  // Of a string that was left empty, there is nothing more to say.
  if (bounds.size > 0 && place.value === "") return findings;
  return findings.concat(
    faults.flatMap((clause) => (bounds.has(clause) ? [] : findingsOf(clause, conjunction))),
  );
}

const isBound = ({ node }: Clause["result"]): boolean => node.kind === "bound" || node.kind === "size";

function findingsOf(clause: Clause, conjunction: Conjunction): Finding | Finding[] {
  const { node, keyword, owner, fault = [], annotation } = clause.result;
  const finding = (details: Details): Finding => conjunction.finding(clause, details);
  const format = (text: string): Finding =>
    finding({ kind: "format", facts: { format: text }, expectation: { kind: "format", text } });
  const notMultiple = (divisor: Numeric): Finding =>
    finding({ kind: "multipleOf", facts: { divisor }, expectation: { kind: "multipleOf", divisor } });
  const other = (quoted?: string): Finding => finding({ kind: "keyword", facts: { keyword }, quoted });

  if (annotation instanceof Objection) {
    const isFormat = keyword === "format" && node.kind === "annotation" && typeof node.value === "string";
    return isFormat
      ? format(node.value)
      : node.kind === "format"
        ? format(node.name)
        : other(annotation.message);
  }
  switch (node.kind) {
    case "multipleOf":
      return notMultiple(node.divisor);
    case "pattern": {
      const text = node.pattern.source;
      return finding({ kind: "pattern", facts: { pattern: text }, expectation: { kind: "pattern", text } });
    }
    case "format":
      return format(node.name);
    case "unique":
      return finding({ kind: "uniqueItems", facts: { indexes: [Number(fault[0]), Number(fault[1])] } });
    case "required":
      return missing(fault, clause.trigger, clause, conjunction);
    case "dependencies":
      return missing(fault.slice(1), String(fault[0]), clause, conjunction);
    case "contains":
      // With `minContains`, that keyword has failed too.
      return keyword === node.keyword && node.min !== undefined
        ? []
        : notContained(node, clause, conjunction);
    case "not":
      return conjunction.isInDoubt(node.schema) ? [] : negated(node.schema, clause, conjunction);
    case "custom":
      if (node.divisor !== undefined) return notMultiple(node.divisor);
      if (node.reference) return finding(dataMismatch(node.reference, keyword, conjunction.place));
      return other(node.definition.error?.(owner.value, node.value));
    // An endless cycle that the verdict never entered is no mistake of the instance.
    case "reference":
    case "anyOf":
    case "oneOf":
      return [];
    default:
      node satisfies NodeOf<LeafKind | ChildKind | "allOf" | "conditional">;
      return other();
  }
}

/** Kept as the annotation of a keyword that another validator has failed, where ours finds nothing wrong. */
export class Objection {
  readonly message: string | undefined;

  constructor(message: string | undefined) {
    this.message = message;
  }
}

function outOfBounds(failing: readonly Clause[], conjunction: Conjunction): Finding {
  const { value } = conjunction.place;
  const { constraints } = conjunction;
  const { expectation, lower, upper, isEmpty } = strictestBounds(constraints, typeOf(value))!;
  const clause =
    failing.find((each) => conjunction.voiceFor(each)) ??
    failing.find(({ result }) => result.node === lower?.node || result.node === upper?.node) ??
    failing[0]!;
  const locations = [lower, upper].flatMap((bound) => (bound ? locationOf(bound) : []));
  if (isEmpty) {
    const { someTypes } = intersection(constraints.map(({ node }) => allowedByKeyword(node)));
    if ((someTypes & ~clause.result.node.appliesTo) === 0)
      return conjunction.finding(clause, { kind: "nothing", facts: {}, locations });
  }
  if (expectation.kind === "range")
    return conjunction.finding(clause, { ...expectation, expectation, locations });
  if (!isComposite(value))
    return conjunction.finding(clause, { kind: "length", facts: expectation.facts, expectation, locations });
  const facts = { ...expectation.facts, count: Array.isArray(value) ? value.length : countMembers(value) };
  const kind = Array.isArray(value) ? "itemCount" : "propertyCount";
  return conjunction.finding(clause, { kind, facts, expectation, locations });
}

function missing(
  names: readonly unknown[],
  trigger: string | undefined,
  clause: Clause,
  conjunction: Conjunction,
): Finding[] {
  const { budget } = conjunction.surveyor;
  const listed = names.slice(0, budget.breadth + 1).map(String);
  budget.spend(listed.length);
  return listed.map((property) =>
    trigger === undefined
      ? conjunction.finding(clause, { kind: "required", facts: { property } }, property)
      : conjunction.finding(
          clause,
          { kind: "dependency", facts: { property, trigger } },
          clause.result.node.kind === "required" ? property : trigger,
        ),
  );
}

function notContained(
  { schema, min = 1, max }: NodeOf<"contains">,
  clause: Clause,
  conjunction: Conjunction,
): Finding {
  const { owner, keyword, fault } = clause.result;
  const facts = { minimum: min, ...(max === undefined ? {} : { maximum: max }), count: Number(fault![0]) };
  const locations = Array.from(new Set(["contains", keyword]), (each) => keywordLocation(owner.schema, each));
  const finding = conjunction.finding(clause, {
    kind: "contains",
    facts,
    expectation: describeSchema(schema),
    locations,
  });
  // An author who words `contains` means its counts too.
  const ofContains = { ...clause, result: { ...clause.result, keyword: "contains" } };
  return conjunction.finding(ofContains, finding);
}
