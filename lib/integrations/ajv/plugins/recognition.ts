// A `code` keyword writes source for Ajv's generator, which is not here. Those of the common plugins have an
// implementation of ours instead. A name is not enough to know one by, so its `code` is run once on a sample, with
// stubs that note what it writes. That also shows the options of `ajv-errors`, which nothing else does.

import type { SchemaContext } from "../../../compiler/context.ts";
import type { KeywordBody } from "../../../dialects/ast.ts";
import type { DataPointer } from "../../../dialects/data-references/reference.ts";
import type { Wording } from "../errors/wording.ts";
import type { KeywordDefinition } from "../types.ts";
import type { Host } from "../user-keyword.ts";
import { errorMessage } from "./error-message.ts";
import { FORMAT_LIMITS, formatLimit } from "./format-limits.ts";
import { select } from "./select.ts";
import { serializedType } from "./serialized-type.ts";
import { deepRequired, patternRequired, regexp, typeOfKeyword } from "./tests.ts";
import { transform } from "./transform.ts";

/** One keyword in one schema. */
export interface Use {
  readonly name: string;
  /** It has passed the definition's `schemaType` and `metaSchema`, unless it is a reference. */
  readonly value: unknown;
  readonly pointer: DataPointer | undefined;
  readonly context: SchemaContext;
  readonly host: Host;
  /** The error that the definition gives it. */
  readonly wording: () => Wording;
}

export type Implementation = (use: Use) => KeywordBody | undefined;

export interface PluginKeyword {
  /** As its definition has them. A `code` is not run unless they match. */
  readonly schemaTypes: string;
  readonly sample: unknown;
  /** What it writes for the sample. */
  readonly writes: RegExp;
  /** `valuesFor` gives what its code would hold on to for another value, such as a function from the plugin's own table. */
  readonly implement: (written: string, valuesFor: (value: unknown) => unknown[]) => Implementation;
}

const PLUGIN_KEYWORDS: Readonly<Record<string, PluginKeyword>> = {
  errorMessage,
  typeof: typeOfKeyword,
  regexp,
  transform,
  patternRequired,
  deepRequired,
  select,
  "x-eov-type": serializedType,
};

/** One line for each call that `code` makes on its argument, at any depth. `held` gets the values that it puts in scope. */
function callsOf({ keyword, code }: KeywordDefinition, schema: unknown, held: unknown[] = []): string {
  const lines: string[] = [];
  const stubs = new WeakSet<object>();
  const isCallback = (value: unknown): value is (item: unknown) => unknown =>
    typeof value === "function" && !stubs.has(value) && !Object.hasOwn(value, "prototype");

  function stub(name: string, known: Record<PropertyKey, unknown> = {}): unknown {
    const made = new Proxy(() => undefined, {
      get(_, key) {
        if (Object.hasOwn(known, key)) return known[key];
        if (key === Symbol.toPrimitive || key === "toJSON") return () => name;
        return typeof key === "string" ? stub(key) : undefined;
      },
      apply(_, __, values: unknown[]) {
        lines.push(`${name}(${values.filter((value) => !isCallback(value)).join()})`);
        if (name === "scopeValue") held.push(Object(values[1]).ref);
        for (const value of values) if (isCallback(value)) value(stub("item"));
        return stub("result");
      },
    });
    stubs.add(made);
    return made;
  }

  const it = stub("it", { opts: {}, schema: {}, jtdMetadata: undefined });
  const parentSchema = { selectCases: { sample: true } };
  try {
    Reflect.apply(code!, undefined, [stub("cxt", { keyword, schema, parentSchema, it, $data: false })]);
  } catch {
    // Someone else's code can fail on the stubs in any way, and is then not one that is known.
    return "";
  }
  return lines.join("\n");
}

function recognise(definition: KeywordDefinition): Implementation | undefined {
  const names = [definition.keyword].flat().join();
  if (names === [...FORMAT_LIMITS.keys()].join()) return formatLimit;
  const known = Object.hasOwn(PLUGIN_KEYWORDS, names) ? PLUGIN_KEYWORDS[names] : undefined;
  if (known?.schemaTypes !== [definition.schemaType].flat().join()) return undefined;
  const written = callsOf(definition, known.sample);
  function valuesFor(value: unknown): unknown[] {
    const held: unknown[] = [];
    callsOf(definition, value, held);
    return held;
  }
  return known.writes.test(written) ? known.implement(written, valuesFor) : undefined;
}

const implementations = new WeakMap<KeywordDefinition, Implementation | undefined>();

export function implementationOf(definition: KeywordDefinition): Implementation | undefined {
  if (!implementations.has(definition)) implementations.set(definition, recognise(definition));
  return implementations.get(definition);
}
