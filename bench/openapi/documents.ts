import type { Json, JsonObject } from "../datasets/dataset.ts";

export interface ApiDocument extends JsonObject {
  paths: Record<string, JsonObject>;
  components: Record<string, JsonObject>;
}

function* objectsIn(value: Json): Generator<JsonObject> {
  if (typeof value !== "object" || value === null) return;
  if (!Array.isArray(value)) yield value;
  for (const member of Object.values(value)) yield* objectsIn(member);
}

/** Deletes each `nullable` that has no `type` beside it, which Ajv refuses. Gives their number. */
export function deleteUntypedNullable(document: ApiDocument): number {
  const schemas = [...objectsIn(document)].filter(
    ({ nullable, type }) => typeof nullable === "boolean" && type === undefined,
  );
  for (const schema of schemas) delete schema.nullable;
  return schemas.length;
}

/** A document of one path and the components that the path leads to. */
export function withOnePath(document: ApiDocument, template: string): JsonObject {
  const item = document.paths[template]!;
  const components: ApiDocument["components"] = {};
  const reached = new Set<Json>([item]);
  for (const value of reached)
    for (const { $ref } of objectsIn(value)) {
      if (typeof $ref !== "string") continue;
      const [kind = "", name = ""] = $ref.split("/").slice(2);
      reached.add(((components[kind] ??= {})[name] = document.components[kind]![name]!));
    }
  const { openapi, info, servers } = document;
  return { openapi: openapi!, info: info!, servers: servers!, paths: { [template]: item }, components };
}
