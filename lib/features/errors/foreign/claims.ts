// Reads another validator's output as a list of claims: this keyword of our schema fails at this place.

import { splitFragment } from "../../../base/fragment.ts";
import { hasMember, isComposite, type Members } from "../../../base/values/members.ts";
import { keywordLocation, schemaLocation } from "../../../compiler/location.ts";
import { reachedFrom, subschemasOf } from "../../../compiler/reach.ts";
import type { KeywordNode, SchemaNode } from "../../../dialects/ast.ts";
import type { Engine } from "../../../verdict/engine.ts";
import { segmentsOf, unescape, type Place } from "../diagnosis/place.ts";

/** A unit of BASIC, DETAILED or VERBOSE output (core, section 12), from any validator. */
export interface ForeignOutput {
  readonly valid?: boolean | undefined;
  readonly keywordLocation?: string | undefined;
  readonly absoluteKeywordLocation?: string | undefined;
  readonly instanceLocation?: string | undefined;
  readonly error?: string | undefined;
  readonly errors?: readonly ForeignOutput[] | undefined;
}

export interface Claim {
  readonly place: Place;
  /** Our URI for the keyword or the schema. If our schema has no such thing, the location as it was given. */
  readonly location: string;
  readonly keyword: string;
  readonly target: Target | undefined;
  readonly message: string | undefined;
}

/** A schema, or one of its keywords. */
interface Target {
  readonly schema: SchemaNode;
  readonly keyword?: string;
  readonly node?: KeywordNode | undefined;
  /** It is reached through `propertyNames`. */
  readonly judgesName?: boolean;
}

export function readClaims(output: ForeignOutput, engine: Engine, root: Place): Claim[] {
  const locator = new Locator(engine);
  const claims: Claim[] = [];
  const units = new Set([output]);
  for (const unit of units) {
    // What fails inside a unit that passes, such as the other branches of an `anyOf`, is no error.
    if (!isComposite(unit as unknown) || unit.valid === true) continue;
    if (Array.isArray(unit.errors)) for (const nested of unit.errors) units.add(nested);
    const given = unit.absoluteKeywordLocation ?? unit.keywordLocation;
    if (typeof given !== "string" || typeof unit.instanceLocation !== "string") continue;
    const target = locator.find(unit);
    const keyword =
      target?.keyword ??
      segmentsOf(pointerIn(given.slice(Math.max(0, given.indexOf("#"))))).at(-1) ??
      "schema";
    const location = !target
      ? given
      : target.keyword === undefined
        ? schemaLocation(target.schema)
        : keywordLocation(target.schema, keyword);
    const message = typeof unit.error === "string" ? unit.error : undefined;
    const place = placeAt(unit.instanceLocation, root);
    // Hyperjump marks the location of a name with a star.
    const isName =
      typeof place.key === "string" && (target?.judgesName || unit.instanceLocation.startsWith("#*"));
    claims.push({ place: isName ? place.name : place, location, keyword, target, message });
  }
  return claims;
}

/** A location is a JSON Pointer, or a URI with one as its fragment. */
const pointerIn = (location: string): string =>
  location.startsWith("/") ? location : splitFragment(location)[1];

/** The place, or the nearest that exists. */
function placeAt(location: string, root: Place): Place {
  let place = root;
  for (const segment of segmentsOf(pointerIn(location))) {
    const { value } = place;
    if (Array.isArray(value)) {
      if (!/^\d+$/.test(segment) || Number(segment) >= value.length) break;
      place = place.child(Number(segment));
    } else if (isComposite(value) && hasMember(value as Members, segment)) place = place.child(segment);
    else break;
  }
  return place;
}

/** Finds what a unit's locations mean in our AST. */
class Locator {
  readonly #engine: Engine;
  readonly #steps = new Map<SchemaNode, Map<string, SchemaNode>>();
  #byUri: Map<string, SchemaNode> | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  find({ keywordLocation: path, absoluteKeywordLocation: uri }: ForeignOutput): Target | undefined {
    return (
      (typeof path === "string" ? this.#follow(pointerIn(path)) : undefined) ??
      (typeof uri === "string" ? this.#lookUp(uri) : undefined)
    );
  }

  #follow(pointer: string): Target | undefined {
    const segments = pointer.split("/").slice(1);
    let schema = this.#engine.root;
    let judgesName = false;
    for (let index = 0; index < segments.length; index++) {
      const steps = this.#stepsFrom(schema);
      const segment = segments[index]!;
      const next = steps.get(`/${segment}`) ?? steps.get(`/${segment}/${segments[index + 1]}`);
      const isLast = index === segments.length - 1;
      if (!next || (isLast && !next.rejectsAll)) {
        // Some validators point into a keyword's value, as in `/required/0`.
        const target = index >= segments.length - 2 ? keywordIn(schema, unescape(segment)) : undefined;
        return target && { ...target, judgesName };
      }
      if (!steps.has(`/${segment}`)) index++;
      judgesName ||= segment === "propertyNames";
      schema = next;
    }
    return { schema, judgesName };
  }

  #stepsFrom(schema: SchemaNode): ReadonlyMap<string, SchemaNode> {
    let steps = this.#steps.get(schema);
    if (!steps) {
      this.#steps.set(schema, (steps = new Map()));
      for (const node of schema.keywords)
        for (const next of subschemasOf(node))
          steps.set(node.kind === "reference" ? `/${node.keyword}` : next.path, next);
    }
    return steps;
  }

  #lookUp(uri: string): Target | undefined {
    const { root } = this.#engine;
    const byUri = (this.#byUri ??= new Map(
      reachedFrom(root).map((schema) => [`${schema.base}#${schema.pointer}`, schema]),
    ));
    const [base, pointer] = splitFragment(uri);
    const slash = pointer.lastIndexOf("/");
    // A schema with no `$id` has another base URI in each validator.
    for (const candidate of [base, root.base]) {
      const whole = byUri.get(`${candidate}#${pointer}`);
      const holder = slash < 0 ? undefined : byUri.get(`${candidate}#${pointer.slice(0, slash)}`);
      const keyword =
        holder && !whole?.rejectsAll ? keywordIn(holder, unescape(pointer.slice(slash + 1))) : undefined;
      const target = keyword ?? (whole && { schema: whole });
      if (target)
        return {
          ...target,
          judgesName: /(?<!\/properties|\/\$defs|\/definitions)\/propertyNames\//.test(pointer),
        };
    }
    return undefined;
  }
}

/** Keywords that have no node of their own, and the kind of node that speaks for each. */
const SIBLINGS: ReadonlyMap<string, KeywordNode["kind"]> = /* @__PURE__ */ new Map([
  ["then", "conditional"],
  ["else", "conditional"],
  ["minContains", "contains"],
  ["maxContains", "contains"],
] as const);

function keywordIn(schema: SchemaNode, keyword: string): Target | undefined {
  const { keywords } = schema;
  const node = keywords.find((each) => each.keyword === keyword || each.kind === SIBLINGS.get(keyword));
  if (node) return { schema, keyword, node };
  // In draft-04, `exclusiveMinimum` is a flag on `minimum`.
  return keyword.startsWith("exclusiveM")
    ? keywordIn(schema, `m${keyword.slice("exclusiveM".length)}`)
    : undefined;
}
