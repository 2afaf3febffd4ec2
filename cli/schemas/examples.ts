// Validates each default and example against its schema.

import type { Problem } from "jsonverdict";
import { isSchemaError } from "../../lib/base/exceptions.ts";
import type { Direction } from "../../lib/base/settings.ts";
import { ARRAY, NULL, OBJECT, STRING, type TypeSet } from "../../lib/base/values/instance-type.ts";
import { schemaLocation } from "../../lib/compiler/location.ts";
import type { SchemaNode } from "../../lib/dialects/ast.ts";
import { childOf, hasDecimal, isComposite, type Path } from "../../lib/features/files/document.ts";
import { find, pointerTo } from "../../lib/features/files/locations.ts";
import type { Finding } from "../report/finding.ts";
import { exactExplainerIn, explainerIn, locateProblems, type Explain } from "../report/problems.ts";
import type { Compilation } from "./compilation.ts";
import { explainerOfMany } from "./explain-many.ts";
import { placeNameOf, type Context } from "./faults.ts";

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

const hasNumber = (value: unknown): boolean =>
  isComposite(value)
    ? Object.values(value).some(hasNumber)
    : typeof value === "number" || typeof value === "bigint";

/** With the digits that its file has. */
function asWritten(example: Example, context: Context): Example {
  const holder = find(example.holder(), context);
  const value =
    holder && [...holder.path, ...example.path].reduce(childOf, holder.file.document.written("fine").value);
  return value === undefined ? example : { ...example, value };
}

interface Mismatch {
  readonly example: Example;
  readonly node: SchemaNode;
  problems: readonly Problem[];
}

/** An example that runs into a limit or an endless cycle gets no verdict. The cycle has a warning of its own. */
function noVerdict(error: unknown): undefined {
  if (!isSchemaError(error)) throw error;
}

function unlessRefused<T>(judge: () => T): T | undefined {
  try {
    return judge();
  } catch (error) {
    return noVerdict(error);
  }
}

/** The problems of each. The nodes are those of the compilation. */
function problemsOf(
  mismatches: readonly Mismatch[],
  compilation: Compilation,
  explain: Explain,
): (readonly Problem[])[] {
  const nodes = mismatches.map(({ node }) => node);
  const explainAny = explainerOfMany(nodes, compilation, explain);
  // An Example Object may be used with one schema in many places.
  const known = new Map(nodes.map((node) => [node, new Map<unknown, readonly Problem[]>()]));
  return mismatches.map(({ example: { value } }, index) => {
    const node = nodes[index]!;
    const problems = known.get(node)!.get(value) ?? unlessRefused(() => explainAny(node, value)) ?? [];
    known.get(node)!.set(value, problems);
    return problems;
  });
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
    const directed = await compilation
      .inDirection(
        direction,
        lacking.map(({ node }) => node),
      )
      .catch(noVerdict);
    if (directed === undefined) continue;
    const again = lacking.map((mismatch) => ({ ...mismatch, node: directed.nodeOf(mismatch.node.json)! }));
    problemsOf(again, directed, explain).forEach((problems, index) => {
      const mismatch = lacking[index]!;
      // Where the direction is known, its reading also wins a tie.
      if (problems.length < mismatch.problems.length + Number(mismatch.example.direction === direction))
        mismatch.problems = problems;
    });
  }
}

/** A note at each mistake in the schemas' own defaults and examples and in the `others`, in the files that `isOwn`. */
export async function exampleNotes(
  compilation: Compilation,
  others: readonly Example[],
  isOwn: (file: string) => boolean,
  context: Context,
): Promise<Finding[]> {
  const hasDecimals = [...context.schemas.files].some(({ document }) => hasDecimal(document));
  const mismatches = [...examplesInSchemas(compilation), ...others].flatMap((example): Mismatch | [] => {
    const written = compilation.nodeOf(example.schema);
    if (written === undefined) return [];
    const node = targetOf(written);
    // The engine would judge rounded numbers, so the verdict is left to the explainer.
    if (hasDecimals && hasNumber(example.value))
      return { example: asWritten(example, context), node, problems: [] };
    const isWrong = unlessRefused(() => {
      const engine = compilation.engineOf(node);
      return !isSerialized(example, engine.plan.types) && !engine.is(example.value);
    });
    return isWrong ? { example, node, problems: [] } : [];
  });
  if (mismatches.length === 0) return [];
  const explain = await (hasDecimals ? exactExplainerIn : explainerIn)(context.language);
  problemsOf(mismatches, compilation, explain).forEach(
    (problems, index) => (mismatches[index]!.problems = problems),
  );
  await excuseWithheld(mismatches, compilation, explain);

  return mismatches.flatMap(({ example, node, problems }) => {
    const holder = problems.length > 0 ? find(example.holder(), context) : undefined;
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
