import { append } from "@hyperjump/json-pointer";
import { invalidSchema, limitReached } from "../../base/exceptions.ts";
import { uriWithPointer } from "../../base/fragment.ts";
import type { Limits } from "../../base/limits.ts";
import { OWN_DOCUMENT } from "../../base/no-base.ts";
import { isObject, type Json } from "../../base/values/json.ts";
import { isComposite, isPlain, setMember, type Members } from "../../base/values/members.ts";
import { builtInDialects } from "../../dialects/catalog.ts";
import { faultOf, marks, unusual, type Mark } from "./oddities.ts";

/** An object or array of the document, and its copy. */
interface Entry {
  readonly original: Members;
  readonly copy: Record<string, Json>;
  readonly parent: Entry | undefined;
  readonly key: string;
  readonly depth: number;
}

/** A document in which shared parts would add more values than this has them replaced by references. */
const MOST_REPEATED = 100_000;
/** A part with no more values than this is copied even then. */
const SMALL = 50;
/** Whatever the limit, nothing that reads a deeper copy would have the call stack for it. */
const MOST_LEVELS = 10_000;

/** Documents that already are what `copyDocument` would give, and that nobody else holds. */
export const privateCopies: WeakSet<object> = /* @__PURE__ */ new WeakSet();

/**
 * A private copy of a schema document. The copy is a tree of plain objects, so its owner's later edits change
 * nothing, and the identity of an object in it stands for its location.
 */
export function copyDocument(document: unknown, limits: Limits): Json {
  if (isObject(document) && privateCopies.has(document)) return document;
  const fault = (isObject(document) || typeof document === "function") && faultOf(document as Members);
  if (!fault) return (copyOf(document, limits, false) ?? copyOf(document, limits, true))!.value;
  throw isComposite(document)
    ? new TypeError(`The schema is ${fault}.`)
    : invalidSchema([
        { location: "", message: `a schema must be an object or a boolean, and it is ${fault}.` },
      ]);
}

/**
 * Goes level by level, so that the nearest place of a shared part is the one that references lead to. Without
 * `mayAlias` it gives up on a document that is cyclic or would grow too much.
 */
function copyOf(document: unknown, limits: Limits, mayAlias: boolean): { readonly value: Json } | undefined {
  const queue: Entry[] = [];
  const firsts = new Map<unknown, Entry>();
  const aliases: (readonly [copy: Record<string, Json>, target: Entry])[] = [];
  const mostLevels = Math.min(limits.depth, MOST_LEVELS);
  let size = 0;
  let repeated = 0;

  /** `undefined` for what an object does without. */
  function copy(given: unknown, parent: Entry | undefined, key: string): Json | undefined {
    if (typeof given !== "object" && typeof given !== "function" && typeof given !== "symbol")
      return given as Json;
    if (given === null) return given;
    const original = given as Members;
    const isArray = Array.isArray(original);
    const fault = isArray ? undefined : faultOf(original);
    const isUnusual = !!fault || !(isArray || isPlain(original));
    if (isUnusual) mark(parent, key, { original, fault });
    if (!isComposite(original)) return undefined;
    if (isUnusual && !fault && typeof original.toJSON === "function") {
      const json: unknown = original.toJSON();
      if (json !== original) return copy(json, parent, key);
    }

    const entry: Entry = {
      original,
      copy: isArray ? ([] as never) : {},
      parent,
      key,
      depth: parent ? parent.depth + 1 : 0,
    };
    if (isUnusual) unusual.set(entry.copy, fault);
    const first = firsts.get(original);
    if (first && mayAlias && !isArray && !holdsSchemasByName(entry) && !isSmall(original)) {
      mark(parent, key, { original, isAlias: true });
      aliases.push([entry.copy, first]);
    } else if (!fault) {
      if (!first) firsts.set(original, entry);
      else if (!mayAlias)
        for (let at = parent; at; at = at.parent) if (at.original === original) repeated = Infinity;
      queue.push(entry);
    }
    return entry.copy;
  }

  const value = copy(document, undefined, "") ?? (document === null ? null : NaN);
  for (const entry of queue) {
    const { original, copy: target } = entry;
    const before = size;
    if (Array.isArray(original)) {
      // What JSON cannot hold becomes NaN, which equals no JSON value.
      for (let index = 0; index < original.length && ++size < limits.schemaSize; index++) {
        const item = copy(original[index], entry, String(index));
        target[index] = item === undefined ? NaN : item;
      }
    } else {
      for (const name in original) {
        const member = copy(original[name], entry, name);
        if (member !== undefined && ++size) setMember(target, name, member);
      }
    }
    if (firsts.get(original) !== entry) repeated += size - before;
    const isTooLarge = size >= limits.schemaSize;
    if (!mayAlias && repeated > (isTooLarge ? 0 : MOST_REPEATED)) return undefined;
    if (isTooLarge) throw limitReached("schemaSize", limits.schemaSize, "The schema is too large");
    if (entry.depth > mostLevels)
      throw limitReached("depth", limits.depth, "The schema is cyclic or nested too deeply");
  }

  // An identifier changes what a bare fragment means inside it.
  const hasIdentifiers =
    aliases.length > 0 &&
    queue.some(({ copy: { $id, id }, parent }) => parent && typeof ($id ?? id) === "string");
  for (const [alias, target] of aliases)
    alias.$ref = uriWithPointer(hasIdentifiers ? OWN_DOCUMENT : "", pointerTo(target));
  return { value };
}

/** Each holder on the way from the root gets a mark too, so that nobody need search for them. */
function mark(holder: Entry | undefined, key: string, found: Mark): void {
  for (; holder; key = holder.key, found = { original: holder.original }, holder = holder.parent) {
    const own = marks.get(holder.copy) ?? new Map<string, Mark>();
    if (own.has(key) && !found.fault && !found.isAlias) return;
    marks.set(holder.copy, own.set(key, found));
  }
}

const pointerTo = ({ parent, key }: Entry): string => (parent ? append(key, pointerTo(parent)) : "");

/** Whether it is the value of a keyword such as `properties`, for which no reference can stand. */
const holdsSchemasByName = ({ parent, key }: Entry): boolean =>
  !!parent &&
  builtInDialects().some(({ keywords }) => keywords.get(key)?.subschemas === "members") &&
  !holdsSchemasByName(parent);

function isSmall(object: Members): boolean {
  const values: unknown[] = [object];
  for (const value of values) {
    if (isComposite(value)) for (const name in value) if (values.push(value[name]) > SMALL) return false;
  }
  return true;
}
