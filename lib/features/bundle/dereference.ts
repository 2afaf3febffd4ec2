import { append } from "@hyperjump/json-pointer";
import { checkOptions } from "../../base/arguments.ts";
import { isArray, isObject, type Json } from "../../base/values/json.ts";
import { isComposite, setMember } from "../../base/values/members.ts";
import { forEachSubschema } from "../../dialects/keyword.ts";
import { refuseOddities } from "../../documents/intake/oddities.ts";
import { hidesSiblings, positionIn, type Position } from "../../documents/referencing/document.ts";
import type { Resolver } from "../../documents/referencing/resolver.ts";
import { holdsObject, schemasIn } from "../../documents/referencing/walk.ts";
import { locator } from "../../registry/compiling.ts";
import type { SchemaReference } from "../../registry/interface.ts";
import { runRetrieving } from "../../registry/retrieving.ts";
import { DEREFERENCE_OPTIONS, chosenView, type DereferenceOptions } from "./options.ts";

interface Reference {
  readonly target: Json;
  /** Whether the schema that holds it says nothing else, so that the target can take its place. */
  readonly isAlone: boolean;
}

/**
 * A copy of a schema in which each `$ref` has given way to its target. All references to one schema become one
 * object, so a recursive schema becomes a cyclic graph. The result is the caller's to change.
 */
export async function dereference<T = Record<string, unknown> | boolean>(
  schema: SchemaReference,
  options: DereferenceOptions = {},
): Promise<T> {
  checkOptions(options, DEREFERENCE_OPTIONS);
  const view = chosenView(options);
  const locate = locator(view.state, schema);
  const graph = await runRetrieving(view, (resolver) => {
    const entry = locate(resolver);
    if (entry === undefined) return undefined;
    const references = referencesFrom(entry, resolver);
    return resolver.missing.size > 0 ? undefined : link(entry.value, references);
  });
  // The type of a schema is the caller's to state.
  return graph as T;
}

/** The `$ref` of each schema that has one, in the entry and in all that it leads to. */
function referencesFrom(entry: Position, resolver: Resolver): Map<Json, Reference> {
  const references = new Map<Json, Reference>();
  const schemas = new Map<Json, Position>();
  const reach = (position: Position): void => void schemas.set(position.value, position);

  const { document } = entry.resource;
  const isContainer = document.container && entry.value === document.root.root;
  (isContainer ? schemasIn(document) : [entry]).forEach(reach);
  for (const { resource, pointer, value } of schemas.values()) {
    const dialect = resolver.dialectOf(resource);
    if (!dialect || !isObject(value)) continue;
    const isHiding = hidesSiblings(value, dialect);
    if (!isHiding)
      forEachSubschema(value, dialect.keywords, pointer, (subschema, at) =>
        reach(positionIn(resource, at, subschema)),
      );
    if (typeof value.$ref !== "string") continue;
    const target = resolver.resolve(value.$ref, { resource, pointer: append("$ref", pointer) });
    if (!target) continue;
    references.set(value, { target: target.value, isAlone: isHiding || Object.keys(value).length === 1 });
    reach(target);
  }
  refuseOddities([...schemas.values()].filter(holdsObject), "writing");
  return references;
}

/** Works through a queue, so that no chain of references is too long for the call stack. */
function link(root: Json, references: ReadonlyMap<Json, Reference>): unknown {
  const copies = new Map<Json, Record<string, unknown>>();
  const ends = new Map<Json, Json>();

  /** The schema at the end of a chain of lone references. A chain that is a loop ends where it closes. */
  function endOf(start: Json): Json {
    const passed = new Set<Json>();
    let end = start;
    for (
      let next;
      !ends.has(end) && !passed.has(end) && (next = references.get(end))?.isAlone;
      end = next.target
    )
      passed.add(end);
    end = ends.get(end) ?? end;
    for (const schema of passed) ends.set(schema, end);
    return end;
  }

  function copyOf(original: Json): unknown {
    const value = references.has(original) ? endOf(original) : original;
    if (isArray(value)) return value.map(copyOf);
    if (isComposite(value) && !copies.has(value)) copies.set(value, {});
    return copies.get(value) ?? value;
  }

  const graph = copyOf(root);
  for (const [original, copy] of copies) {
    const reference = references.get(original);
    const members = isObject(original) && !reference?.isAlone ? Object.entries(original) : [];
    for (const [name, member] of members)
      if (!reference || name !== "$ref") setMember(copy, name, copyOf(member));
    // Merging the target with the siblings of `$ref` would change what both mean. `allOf` is what `$ref` does.
    if (reference) copy.allOf = [copy.allOf ?? [], [copyOf(reference.target)]].flat();
  }
  return graph;
}
