import type { Registry, SchemaCursor } from "jsonverdict";
import { toTypes } from "jsonverdict/standalone";
import { DIALECTS, type Arguments } from "../arguments.ts";
import { openApiVersion } from "../openapi/versions.ts";
import { produce } from "./produce.ts";

export const types = (args: Arguments): Promise<number> =>
  produce(args, async (uri, registry) => [{ path: args.outFile, text: await typesAt(uri, registry) }]);

const referencesTo = (schemas: SchemaCursor | undefined): { $ref: string }[] =>
  Array.from(schemas ?? [], ([, { uri }]) => ({ $ref: uri }));

const countOfTypes = (text: string): number => text.split("\nexport ").length;

/** `toTypes` declares what a schema refers to. So the schema that it gets here refers to all that is wanted. */
async function typesAt(uri: string, registry: Registry): Promise<string> {
  const typesOf = async (schema: object): Promise<string> =>
    toTypes(await registry.validate({ $schema: DIALECTS.get("draft-2020-12"), ...schema }));
  const root = await registry.getSchema(uri);
  const components = openApiVersion(root.value) ? referencesTo(root.step("components", "schemas")) : [];
  if (components.length > 0) return typesOf({ anyOf: components });

  const used = toTypes(await registry.validate(uri));
  const definitions = ["$defs", "definitions"].flatMap((keyword) => referencesTo(root.step(keyword)));
  if (definitions.length === 0) return used;
  // By itself, `if` decides nothing. The root gets a second name here, which is worth it only if others are gained.
  const all = await typesOf({ $ref: uri, if: { anyOf: definitions } });
  return countOfTypes(all) > countOfTypes(used) + 1 ? all : used;
}
