// Findings in the members and items of a value.

import { addTo } from "../../../base/values/grouping.ts";
import type { Members } from "../../../base/values/members.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import type { Key } from "../../../output/reporter/results.ts";
import type { Clause, Conjunction } from "./conjunction.ts";
import type { Diagnosis } from "./diagnosis.ts";
import type { Finding } from "./finding.ts";
import type { Place } from "./place.ts";
import { isClosed, stray } from "./strays.ts";
import { isTraced, Tracer } from "./tracer.ts";
import { Unevaluated } from "./unevaluated.ts";
import { inVoice, type Voice } from "./voice.ts";

/** A schema that a member or item fails, and the clause that applied it. */
interface Failure {
  readonly clause: Clause;
  readonly schema: SchemaNode;
}

/** In the instance's order. `undecided` are the branches of unions of which none was chosen. */
export function childFindings(
  conjunction: Conjunction,
  undecided: readonly SchemaNode[],
  diagnosis: Diagnosis,
): Finding[] {
  const failures = failuresByKey(conjunction, undecided);
  if (failures.size === 0) return [];
  let applied: ReturnType<typeof appliedSchemas> | undefined;
  const findings: Finding[] = [];
  const { budget } = diagnosis;
  // An author's message may stand for any number of findings.
  const within = (voice: Voice | undefined, find: () => readonly Finding[]): readonly Finding[] =>
    voice ? budget.tentatively(find) : find();

  const keys = inOrder(failures, conjunction.place);
  for (const key of keys) {
    if (findings.length > budget.breadth || budget.mustStop()) break;
    const all = failures.get(key)!;
    const closed = all.find(({ clause, schema }) => isClosed(clause, schema));
    if (closed) {
      findings.push(
        ...within(conjunction.voiceFor(closed.clause, key), () =>
          budget.count([stray(key, closed.clause, conjunction)]),
        ),
      );
      // The first item too many speaks for the rest.
      if (closed.clause.result.node.kind === "items") break;
      continue;
    }
    const child = conjunction.place.child(key);
    applied ??= appliedSchemas(conjunction, keys);
    const passing = applied.get(key)?.filter((schema) => !all.some((failure) => failure.schema === schema));
    for (const { voice, isName, trigger, schemas } of groupsOf(all, key, conjunction)) {
      const find = (): readonly Finding[] =>
        diagnosis.mistakesAt(isName ? child.name : child, schemas, isName ? [] : passing);
      for (const finding of within(voice, find)) {
        const isTriggered =
          trigger !== undefined && finding.kind === "forbiddenProperty" && finding.place === child;
        findings.push(
          inVoice(isTriggered ? { ...finding, facts: { ...finding.facts, trigger } } : finding, voice),
        );
      }
    }
  }
  return findings;
}

function failuresByKey(conjunction: Conjunction, undecided: readonly SchemaNode[]): Map<Key, Failure[]> {
  const failures = new Map<Key, Failure[]>();
  for (const clause of conjunction.clauses) {
    const { node, owner, children, valid } = clause.result;
    if (valid) continue;
    const unevaluated =
      node.kind === "unevaluated" ? new Unevaluated(owner, conjunction, undecided) : undefined;
    const { budget } = conjunction.surveyor;
    for (const child of children) {
      const { key } = child;
      if (key === undefined) continue;
      const schema = unevaluated ? unevaluated.blame(key, child) : child.schema;
      if (!schema) budget.hasSkipped ||= children.length > budget.breadth;
      else addTo(failures, key, { clause, schema });
    }
  }
  return failures;
}

/** All the schemas that apply to each failing member, since those that pass narrow what it may be. */
function appliedSchemas(
  { clauses, surveyor, place }: Conjunction,
  keys: readonly Key[],
): Map<Key, SchemaNode[]> {
  const applied = new Map<Key, SchemaNode[]>();
  const wanted = new Set(keys);
  const tracer = new Tracer(surveyor.engine, (schema, key) => {
    if (wanted.has(key)) addTo(applied, key, schema);
  });
  // The rest of the value may be large, and would be passed over for each clause.
  const value = Array.isArray(place.value)
    ? place.value.slice(0, Number(keys.at(-1)) + 1)
    : Object.fromEntries(keys.map((name) => [name, (place.value as Members)[name]]));
  for (const { result } of clauses)
    if (isTraced(result.node) && result.node.kind !== "propertyNames")
      tracer.trace(result.node, { ...result.owner, value });
  return applied;
}

function inOrder(keys: ReadonlyMap<Key, unknown>, place: Place): Key[] {
  if (keys.size === 1 || Array.isArray(place.value))
    return [...keys.keys()].sort((a, b) => Number(a) - Number(b));
  return place.memberNames.filter((name) => keys.has(name));
}

interface Group {
  readonly voice: Voice | undefined;
  readonly isName: boolean;
  readonly trigger: string | undefined;
  readonly schemas: SchemaNode[];
}

/** Schemas are examined together, unless they judge different things or different messages speak for them. */
function groupsOf(failures: readonly Failure[], key: Key, conjunction: Conjunction): Iterable<Group> {
  const groups = new Map<string, Group>();
  for (const { clause, schema } of failures) {
    const voice = conjunction.voiceFor(clause, key);
    const isName = clause.result.node.kind === "propertyNames";
    const id = `${isName} ${voice?.message}`;
    if (!groups.get(id)?.schemas.push(schema))
      groups.set(id, { voice, isName, trigger: clause.trigger, schemas: [schema] });
  }
  return groups.values();
}
