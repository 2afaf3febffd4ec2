// Each draft as one instance reads it: leniently, and with what its class, its options and its user add.

import { draft201909 } from "../../../draft-2019-09/dialect.ts";
import { draft202012 } from "../../../draft-2020-12/dialect.ts";
import { uriWithPointer } from "../../base/fragment.ts";
import { NUMBER } from "../../base/values/instance-type.ts";
import { isArray } from "../../base/values/json.ts";
import { multipleOf } from "../../base/values/multiple-of.ts";
import { builtInDialect } from "../../dialects/catalog.ts";
import { keywordMap, type Dialect, type Keywords } from "../../dialects/dialect.ts";
import type { Keyword } from "../../dialects/keyword.ts";
import { itemsOrTuple } from "../../dialects/keywords/additional-items.ts";
import { anchor } from "../../dialects/keywords/anchor.ts";
import { items, prefixItems } from "../../dialects/keywords/items.ts";
import { multipleOf as exactMultipleOf } from "../../dialects/keywords/multiple-of.ts";
import { readString } from "../../dialects/keywords/read.ts";
import { lenient } from "../../dialects/lenient.ts";
import { calling, testing } from "./callback.ts";
import { discriminator } from "./discriminator.ts";
import { customWording, multipleWording } from "./errors/wording.ts";
import { formatKeyword } from "./formats.ts";
import { originalOf } from "./originals.ts";
import type { Options } from "./types.ts";
import { placeOf, type Host } from "./user-keyword.ts";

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

const roughMultipleOf = (precision: number): Keyword => ({
  appliesTo: NUMBER,
  compile(value, context) {
    const exact = exactMultipleOf.compile!(value, context);
    if (exact?.kind !== "multipleOf") return exact;
    const isExact = multipleOf(exact.divisor);
    const isNear = (quotient: number): boolean =>
      Math.abs(Math.round(quotient) - quotient) <= 10 ** -precision;
    return testing(
      (data: number) => isExact(data) || isNear(Number(data) / Number(exact.divisor)),
      () => multipleWording(exact.divisor),
    );
  },
});

const tellingComment = ({ self }: Host, tell: Options["$comment"]): Keyword => ({
  compile(value, context) {
    const comment = readString(value, context);
    const { node, resource } = placeOf(context);
    const schemaPath = `${uriWithPointer("", node.pointer)}/$comment`;
    function call(): boolean {
      if (typeof tell === "function") tell(comment, schemaPath, originalOf(resource.document.root.root));
      else self.logger.log(comment);
      return true;
    }
    return calling({ call, isAsync: false, isModifying: false }, () => customWording("$comment"));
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
  const dialect = lenient(given);
  const keywords = keywordMap(
    // A dialect of the user's has these from its draft, unless its vocabularies leave them out.
    builtInDialect(given.uri) ? keywordsOfClass(home) : {},
    Object.fromEntries(dialect.keywords),
    { $anchor: anchor, $ref },
    opts.discriminator ? { discriminator } : {},
  );
  const replace = (name: string, keyword: Keyword): unknown =>
    keywords.has(name) && keywords.set(name, keyword);
  replace("format", formatKeyword(host.findFormat));
  if (keywords.has("prefixItems") && keywords.get("items") === itemsOrTuple) replace("items", eitherItems);
  if (opts.multipleOfPrecision) replace("multipleOf", roughMultipleOf(opts.multipleOfPrecision));
  if (opts.$comment) replace("$comment", tellingComment(host, opts.$comment));
  return { ...dialect, keywords, refHidesSiblings: !!opts.ignoreKeywordsWithRef };
}
