// Each draft as one instance reads it: leniently, and with what its class, its options and its user add.

import { draft201909 } from "../../../draft-2019-09/dialect.ts";
import { draft202012 } from "../../../draft-2020-12/dialect.ts";
import { isArray } from "../../base/values/json.ts";
import { builtInDialect } from "../../dialects/catalog.ts";
import { keywordMap, type Dialect, type Keywords } from "../../dialects/dialect.ts";
import type { Keyword } from "../../dialects/keyword.ts";
import { itemsOrTuple } from "../../dialects/keywords/additional-items.ts";
import { anchor } from "../../dialects/keywords/anchor.ts";
import { items, prefixItems } from "../../dialects/keywords/items.ts";
import { lenient } from "../../dialects/lenient.ts";
import { withDataReferences } from "./data/keywords.ts";
import { discriminator } from "./discriminator.ts";
import { formatKeyword } from "./formats.ts";
import { absolute, baseIdOf, mayLeaveBase } from "./names.ts";
import { applyOptions } from "./option-keywords.ts";
import { placeOf } from "./place.ts";
import type { Host } from "./user-keyword.ts";

/** Ajv's classes for 2019-09 and 2020-12 apply these in a schema of any draft, so its users count on them there. */
const SINCE_2019 =
  `dependentRequired dependentSchemas minContains maxContains unevaluatedItems unevaluatedProperties
  $recursiveRef $recursiveAnchor $dynamicRef $dynamicAnchor`.split(/\s+/);

function keywordsOfClass({ keywords: own }: Dialect): Keywords {
  if (!own.has("$vocabulary")) return {};
  const known = new Map([...draft201909.dialect.keywords, ...draft202012.dialect.keywords]);
  const later = Object.fromEntries(SINCE_2019.map((name) => [name, known.get(name)!]));
  return own.has("prefixItems") ? { ...later, prefixItems } : later;
}

/** `items` of the earlier drafts, where `prefixItems` may stand beside it. */
const eitherItems: Keyword = {
  ...itemsOrTuple,
  compile: (value, context) => (isArray(value) ? itemsOrTuple : items).compile!(value, context),
};

const withAjvNames = (keyword: Keyword): Keyword => ({
  ...keyword,
  compile(value, context) {
    const isRespelled = typeof value === "string" && mayLeaveBase(value);
    return keyword.compile!(
      isRespelled ? absolute(value, baseIdOf(placeOf(context).node.base)) : value,
      context,
    );
  },
});

/** `home` is the draft of the instance's class. The user's keywords are still to be applied to the result's. */
export function readAsAjv(
  given: Dialect,
  home: Dialect,
  host: Host,
  $ref: Keyword,
): Dialect & { keywords: Map<string, Keyword> } {
  const { opts } = host.self;
  const dialect = opts.$data ? withDataReferences(lenient(given)) : lenient(given);
  const keywords = keywordMap(
    // A dialect of the user's has these from its draft, unless its vocabularies leave them out.
    builtInDialect(given.uri) ? keywordsOfClass(home) : {},
    Object.fromEntries(dialect.keywords),
    { $anchor: anchor, $ref },
    opts.discriminator ? { discriminator } : {},
  );
  const replace = (name: string, keyword: Keyword): unknown =>
    keywords.has(name) && keywords.set(name, keyword);
  replace("format", formatKeyword(host));
  if (keywords.has("prefixItems") && keywords.get("items") === itemsOrTuple) replace("items", eitherItems);
  if (keywords.has("$dynamicRef")) replace("$dynamicRef", withAjvNames(keywords.get("$dynamicRef")!));
  applyOptions(keywords, host.self, host.takesNonFinite);
  return { ...dialect, keywords, refHidesSiblings: !!opts.ignoreKeywordsWithRef };
}
