// A scan retrieves its schemas side by side before it judges a file, so that the waits for slow servers overlap.

import { declaredSchema, type Declared } from "../../lib/features/files/document.ts";
import { bytesOf, readDocuments } from "../../lib/features/files/read.ts";
import { ReadError } from "../../lib/features/files/source.ts";
import type { Arguments } from "../arguments.ts";
import type { Progress } from "../report/progress.ts";
import type { Schemas } from "../schemas/schemas.ts";
import { mayNameSchema } from "./peek.ts";
import { assignmentOf, type Plan } from "./plan.ts";

/** A schema's time limit also runs while the others are compiled, so their number is bounded. */
const AT_ONCE = 32;

/** Of JSON Lines, which may be huge, only the first records are read. */
async function declaredAtStart(
  { name, syntax, mayDeclare }: Plan,
  { maxSize }: Arguments,
): Promise<Set<Declared>> {
  if (!mayDeclare || !mayNameSchema(name, syntax ?? "json")) return new Set([undefined]);
  const found = new Set<Declared>();
  for await (const batch of readDocuments(name, bytesOf(name), { syntax, maxSize })) {
    for (const reading of batch) if (!(reading instanceof ReadError)) found.add(declaredSchema(reading));
    break;
  }
  return found;
}

/** The URIs of the schemas that a file is going to need. */
export async function schemasNeededBy(plan: Plan, args: Arguments, schemas: Schemas): Promise<string[]> {
  const uris: string[] = [];
  for (const declared of await declaredAtStart(plan, args)) {
    const { uri } = await assignmentOf(plan, declared, schemas);
    if (uri !== undefined) uris.push(uri);
  }
  return uris;
}

export async function prepareAll(
  uris: ReadonlySet<string>,
  prepare: (uri: string) => Promise<unknown>,
  progress: Progress,
): Promise<void> {
  const queue = uris.values();
  let done = 0;
  async function work(): Promise<void> {
    for (const uri of queue) {
      await prepare(uri);
      done++;
      progress.show(() => `${done} of ${uris.size} schemas`);
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, work));
}
