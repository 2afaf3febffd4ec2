import type { FastifyBaseLogger } from "fastify";
import { withoutMadeUpBase } from "../../base/no-base.ts";
import { isComposite, memberNames } from "../../base/values/members.ts";
import { schemaLocation } from "../../compiler/location.ts";
import { subschemasOf } from "../../compiler/reach.ts";
import type { SchemaNode } from "../../dialects/ast.ts";
import { builtInDialects } from "../../dialects/catalog.ts";
import { openApiKeywords } from "../../dialects/openapi/json-schema-based.ts";
import type { AjvOption } from "./options.ts";

/** What only informs, in any dialect, checks nothing by design. */
const isHarmless = (name: string): boolean =>
  name.startsWith("x-") ||
  name === "errorMessage" ||
  Object.hasOwn(openApiKeywords, name) ||
  builtInDialects().some(({ keywords }) => keywords.get(name)?.isInformative);

const MOST_LISTED = 20;

/** Gathers, while a server starts, what its author is likely to believe is checked and is not. */
export class Warnings {
  /** Each keyword, and where it was first seen. */
  readonly #unknown = new Map<string, string>();
  /** Until the server is ready. */
  #seen: Set<SchemaNode> | undefined = new Set();
  #hasAjvOption = false;

  /** Fastify hands over its `ajv` server option, with empty defaults. The names in `heeded` do have an effect. */
  noteAjvOption(option: AjvOption | undefined, heeded: readonly string[]): void {
    this.#hasAjvOption ||= Object.values(option ?? {}).some((part: unknown) =>
      isComposite(part) ? memberNames(part).some((name) => !heeded.includes(name)) : part,
    );
  }

  noteSchema(root: SchemaNode, route: string): void {
    const seen = this.#seen;
    const unseen = [root];
    for (let schema; seen && (schema = unseen.pop());) {
      if (seen.has(schema)) continue;
      seen.add(schema);
      for (const node of schema.keywords) {
        for (const inner of subschemasOf(node)) unseen.push(inner);
        if (
          node.kind === "annotation" &&
          node.isUnknown &&
          !this.#unknown.has(node.keyword) &&
          !isHarmless(node.keyword)
        )
          this.#unknown.set(node.keyword, `${withoutMadeUpBase(schemaLocation(schema))} for ${route}`);
      }
    }
  }

  log(logger: FastifyBaseLogger): void {
    this.#seen = undefined;
    if (this.#hasAjvOption)
      logger.warn(
        'jsonverdict: the "ajv" server option has no effect on validation. Give the plugin its own options.',
      );
    if (this.#unknown.size === 0) return;
    const places = Array.from(this.#unknown, ([keyword, place]) => `${JSON.stringify(keyword)} at ${place}`);
    if (places.length > MOST_LISTED)
      places.splice(MOST_LISTED, Infinity, `and ${places.length - MOST_LISTED} more`);
    logger.warn(
      `jsonverdict: unknown keywords check nothing: ${places.join(", ")}. ` +
        'The names of fields belong under "properties", and keywords of your own in addKeyword.',
    );
  }
}
