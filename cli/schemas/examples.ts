// Validates each default and example against its schema.

import type { Problem } from "jsonverdict";
import type { Direction } from "../../lib/base/settings.ts";
import { ARRAY, NULL, OBJECT, STRING, type TypeSet } from "../../lib/base/values/instance-type.ts";
import { schemaLocation } from "../../lib/compiler/location.ts";
import type { SchemaNode } from "../../lib/dialects/ast.ts";
import { childOf, type Path } from "../../lib/features/files/document.ts";
import { find, pointerTo } from "../../lib/features/files/locations.ts";
import type { Finding } from "../report/finding.ts";
import { explainerIn, locateProblems, type Explain } from "../report/problems.ts";
import type { Compilation } from "./compilation.ts";
import { placeNameOf, type Context } from "./faults.ts";
import { isSchemaError } from "./survey.ts";

/** A value that is given for a schema. */
export interface Example {
  readonly noun: "default" | "example";
  readonly value: unknown;
  /** The schema object, as a cursor gives it. */
  readonly schema: unknown;
  /** The location of an object, and the path from there to the value. */
  readonly holder: () => string;
  readonly path: Path;
  /** Whether it is written somewhere else than where it is used. */
  readonly isReferred?: boolean | undefined;
  readonly direction?: Direction | undefined;
  /** What a string may be the serialized form of: a parameter, plain text, or some other media type than JSON. */
  readonly serializes?: "parameter" | "text" | "media" | undefined;
}

function examplesInSchemas({ nodes }: Compilation): Example[] {
  const examples: Example[] = [];
  for (const node of nodes) {
    const schema = node.json;
    const add = (noun: Example["noun"], path: Path, value: unknown): void => {
      if (value !== undefined)
        examples.push({ noun, value, schema, holder: () => schemaLocation(node), path });
    };
    add("default", ["default"], childOf(schema, "default"));
    add("example", ["example"], childOf(schema, "example"));
    const list = childOf(schema, "examples");
    if (Array.isArray(list)) list.forEach((value, index) => add("example", ["examples", index], value));
  }
  return examples;
}

/** `types` are those that the schema may admit. */
function isSerialized({ value, serializes }: Example, types: TypeSet): boolean {
  if (typeof value !== "string" || serializes === undefined) return false;
  if (serializes === "parameter") return (types & STRING) === 0 && (types & (ARRAY | OBJECT)) !== 0;
  return serializes === "media" || (types & ~(STRING | NULL)) !== 0;
}

/** What a schema that is only a reference stands for, so that all its uses share one validator. */
function targetOf(start: SchemaNode): SchemaNode {
  const passed = new Set([start]);
  for (const node of passed) {
    const [only, ...others] = node.keywords;
    if (only?.kind !== "reference" || others.length > 0 || only.schema.keywords.length === 0) return node;
    passed.add(only.schema);
  }
  return start;
}

interface Mismatch {
  readonly example: Example;
  readonly node: SchemaNode;
  problems: readonly Problem[];
}

/** An example that runs into a limit or an endless cycle gets no verdict. The cycle has a warning of its own. */
function unlessRefused(judge: () => readonly Problem[]): readonly Problem[] {
  try {
    return judge();
  } catch (error) {
    if (isSchemaError(error)) return [];
    throw error;
  }
}

const lacksProperty = ({ keyword, alternatives = [] }: Problem): boolean =>
  /^(?:required|dependentRequired|dependencies)$/.test(keyword) ||
  alternatives.some((problems) => problems.some(lacksProperty));

const WITHHELD = [
  ["request", "readOnly"],
  ["response", "writeOnly"],
] as const;

/** A request need not have a required property that is `readOnly`, nor a response one that is `writeOnly`. */
async function excuseWithheld(
  mismatches: readonly Mismatch[],
  compilation: Compilation,
  explain: Explain,
): Promise<void> {
  for (const [direction, keyword] of WITHHELD) {
    const lacking = mismatches.filter(
      ({ example, problems }) =>
        (example.direction ?? direction) === direction && problems.some(lacksProperty),
    );
    if (lacking.length === 0 || !compilation.nodes.some(({ json }) => childOf(json, keyword) === true))
      continue;
    const directed = await compilation.inDirection(
      direction,
      lacking.map(({ node }) => node),
    );
    for (const mismatch of lacking) {
      const { example, node } = mismatch;
      const problems = unlessRefused(() =>
        explain(directed.validatorOf(directed.nodeOf(node.json)!), example.value),
      );
      if (problems.length < mismatch.problems.length + Number(example.direction === direction))
        mismatch.problems = problems;
    }
  }
}

/** A note at each mistake in the schemas' own defaults and examples and in the `others`, in the files that `isOwn`. */
export async function exampleNotes(
  compilation: Compilation,
  others: readonly Example[],
  isOwn: (file: string) => boolean,
  context: Context,
): Promise<Finding[]> {
  const explain = await explainerIn(context.language);
  const mismatches: Mismatch[] = [];
  const judged = new Map<SchemaNode, Map<unknown, readonly Problem[]>>();
  for (const example of [...examplesInSchemas(compilation), ...others]) {
    const written = compilation.nodeOf(example.schema);
    if (written === undefined) continue;
    const node = targetOf(written);
    const { value } = example;
    const problems = unlessRefused(() => {
      const engine = compilation.engineOf(node);
      if (isSerialized(example, engine.plan.types) || engine.is(value)) return [];
      const known = judged.get(node) ?? new Map<unknown, readonly Problem[]>();
      if (!known.has(value))
        judged.set(node, known.set(value, explain(compilation.validatorOf(node), value)));
      return known.get(value)!;
    });
    if (problems.length > 0) mismatches.push({ example, node, problems });
  }
  await excuseWithheld(mismatches, compilation, explain);

  return mismatches.flatMap(({ example, node, problems }) => {
    const holder = find(example.holder(), context);
    if (holder === undefined || !isOwn(holder.file.name)) return [];
    const inFile = problems.map((problem) => {
      const path = [...holder.path, ...example.path, ...problem.path];
      return { ...problem, path, instanceLocation: pointerTo(path) };
    });
    const schema = example.isReferred
      ? [`  Its schema is at ${placeNameOf(schemaLocation(node), context)}.`]
      : [];
    return locateProblems(inFile, holder.file.name, holder.file.document).map((finding): Finding => ({
      ...finding,
      kind: "note",
      message: `In this ${example.noun}: ${finding.message}`,
      details: [...(finding.details ?? []), ...schema],
    }));
  });
}
