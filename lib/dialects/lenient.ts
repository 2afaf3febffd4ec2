import { keywordMap, type Dialect } from "./dialect.ts";
import { defs } from "./keywords/defs.ts";
import { nullable, nullableType } from "./keywords/nullable.ts";
import { type } from "./keywords/type.ts";

/** A dialect as Ajv and editors read it, which is what many schemas were written against. */
export function lenient(dialect: Dialect): Dialect {
  const keywords = keywordMap(
    { $defs: defs, nullable, ...dialect.laterKeywords },
    Object.fromEntries(dialect.keywords),
  );
  if (keywords.get("type") === type) keywords.set("type", nullableType);
  return { ...dialect, keywords, refHidesSiblings: false };
}
