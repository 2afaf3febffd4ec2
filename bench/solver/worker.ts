import { parentPort } from "node:worker_threads";
import jsonSchemaDiff from "json-schema-diff";
import { generate, type GenerateOptions, type JsonSchema } from "json-schema-faker";
import type { JsonObject } from "../datasets/dataset.ts";

export type PeerJob =
  | { readonly peer: "json-schema-diff"; readonly before: unknown; readonly after: unknown }
  | {
      readonly peer: "json-schema-faker";
      readonly uri: string;
      readonly documents: Readonly<Record<string, JsonObject>>;
      readonly options: GenerateOptions;
    };

/** The value is whether the change breaks, or the instance. A peer that throws gives no answer. */
export type PeerAnswer = { readonly value: unknown; readonly milliseconds: number } | undefined;

type DiffSchema = Parameters<typeof jsonSchemaDiff.diffSchemas>[0]["sourceSchema"];

// Each peer has a type of its own for the same JSON, which is all that the casts are for.
async function valueFor(job: PeerJob): Promise<unknown> {
  if (job.peer === "json-schema-diff") {
    const { removalsFound } = await jsonSchemaDiff.diffSchemas({
      sourceSchema: job.before as DiffSchema,
      destinationSchema: job.after as DiffSchema,
    });
    return removalsFound;
  }
  const documentAt = (reference: string) => job.documents[reference.replace(/#.*/s, "")] as JsonSchema;
  return generate(documentAt(job.uri), { ...job.options, refResolver: documentAt });
}

async function answerTo(job: PeerJob): Promise<PeerAnswer> {
  const start = performance.now();
  try {
    return { value: await valueFor(job), milliseconds: performance.now() - start };
  } catch {
    // Whatever a peer throws is its way to refuse.
    return undefined;
  }
}

parentPort!.on(
  "message",
  (job: PeerJob) => void answerTo(job).then((answer) => parentPort!.postMessage(answer)),
);
parentPort!.postMessage("ready");
