import { setImmediate } from "node:timers/promises";
import { answerParent } from "../child-process.ts";
import type { JsonObject } from "../datasets/dataset.ts";
import { WrongAnswerError } from "../fair-play.ts";
import { definitions, entity, fhir, range, VALID_ENTITY, type Collection } from "./schemas.ts";

/** "whole" is jsonverdict with one validator that reaches every target. */
export type Way = "jsonverdict" | "whole" | "peer";

export interface Job {
  readonly load: keyof typeof LOADS;
  readonly way: Way;
  readonly count: number;
}

export interface Cost {
  readonly milliseconds: number;
  readonly bytes: number;
}

/** Imports and schemas are made ready first. What the work gives is kept while the heap is measured. */
type Load = (way: Way, count: number) => Promise<() => unknown>;

interface Registry {
  has(uri: string): boolean;
  add(schema: JsonObject): unknown;
  compile(schema: string | JsonObject): (instance: unknown) => unknown;
}

async function registryMaker(way: Way): Promise<() => Registry> {
  if (way !== "peer") {
    const { createRegistry } = await import("jsonverdict");
    return () => {
      const { hasSchema, registerSchema, compile } = createRegistry();
      return { has: hasSchema, add: registerSchema, compile: (schema) => compile(schema).is };
    };
  }
  const { Ajv } = await import("ajv");
  return () => {
    const ajv = new Ajv({ strict: false, unicodeRegExp: false, code: { optimize: false } });
    return {
      has: (uri) => ajv.getSchema(uri) !== undefined,
      add: (schema) => ajv.addSchema(schema),
      compile: (schema) => (typeof schema === "string" ? ajv.getSchema(schema)! : ajv.compile(schema)),
    };
  };
}

async function compilingEach({ schemas, targets }: Collection, way: Way): Promise<() => unknown> {
  const create = await registryMaker(way);
  return () => {
    const registry = create();
    for (const schema of schemas) registry.add(schema);
    const subjects = way === "whole" ? [{ anyOf: targets.map(($ref) => ({ $ref })) }] : targets;
    const validators = subjects.map((subject) => registry.compile(subject));
    if (validators.some((accepts) => accepts({ id: [] })))
      throw new WrongAnswerError("accepts an invalid document");
    return [registry, validators, schemas];
  };
}

const SHARED_SCHEMAS = 200;
const ROUTES = 600;

const LOADS = {
  definitions: (way, count) => compilingEach(definitions(count), way),
  fhir: (way) => compilingEach(fhir(), way),

  async routes(way, contexts) {
    const { default: Fastify } = await import("fastify");
    const plugin = way === "peer" ? undefined : (await import("jsonverdict/fastify")).default;
    const uriOf = (index: number): string => `e${index % SHARED_SCHEMAS}`;
    return async () => {
      const app = Fastify();
      if (plugin) await app.register(plugin);
      for (const index of range(SHARED_SCHEMAS))
        app.addSchema({ $id: uriOf(index), ...entity(index, SHARED_SCHEMAS, uriOf) });
      for (const first of range(contexts)) {
        app.register(async (context) => {
          context.addSchema({ $id: "local", type: "object", required: [`key${first}`] });
          for (let index = first; index < ROUTES; index += contexts)
            context.post(`/r${index}`, { schema: { body: { $ref: uriOf(index) } } }, async () => "");
        });
      }
      await app.ready();
      for (const [body, status] of [
        [VALID_ENTITY, 200],
        [{}, 400],
      ] as const) {
        const { statusCode } = await app.inject({ method: "POST", url: "/r0", body });
        if (statusCode !== status) throw new WrongAnswerError(`answers ${statusCode}, not ${status}`);
      }
      return app;
    };
  },

  async registrations(way, count) {
    const create = await registryMaker(way);
    function register(size: number): Registry {
      const registry = create();
      for (const index of range(size)) {
        const $id = `https://example.com/s${index}`;
        if (registry.has($id)) throw new WrongAnswerError("has a schema that was not registered");
        registry.add({
          $id,
          type: "object",
          properties: { inner: { $id: `inner${index}`, type: "string" } },
        });
      }
      return registry;
    }
    // Otherwise the smaller count would mostly measure the warm-up, and hide how the time grows.
    for (let round = 0; round < 10; round++) register(500);
    return () => register(count);
  },
} satisfies Record<string, Load>;

async function heapUsed(): Promise<number> {
  await setImmediate();
  globalThis.gc?.();
  return process.memoryUsage().heapUsed;
}

const kept: unknown[] = [];

await answerParent(async ({ load, way, count }: Job): Promise<Cost> => {
  const work = await LOADS[load](way, count);
  const before = await heapUsed();
  const start = performance.now();
  kept.push(work, await work());
  const milliseconds = performance.now() - start;
  return { milliseconds, bytes: (await heapUsed()) - before };
});
