// Stock Fastify changes a request in place, so handlers of a refused one still find it coerced and filled in. We change a
// copy, and Fastify takes none from a validator that fails. So hooks put it in, ahead of whoever is given the error.

import type { FastifyInstance, FastifyRequest } from "fastify";
import { isObject } from "../../base/values/json.ts";

/** The changed copy of each refused part, by the list of its errors. */
export const refusedParts: WeakMap<object, unknown> = new WeakMap();

interface Refusal {
  readonly validation?: object;
  readonly validationContext?: string;
}

function putChangedPart(request: FastifyRequest, { validation, validationContext }: Refusal): void {
  if (!validation || !validationContext || !refusedParts.has(validation)) return;
  const value = refusedParts.get(validation);
  // A handler may throw the error that was attached, after it has changed the request further.
  refusedParts.delete(validation);
  if (validationContext === "headers") deleteDropped(request.raw.headers, value);
  Reflect.set(request, validationContext === "querystring" ? "query" : validationContext, value);
}

export function keepChangesOfRefusedParts(fastify: FastifyInstance): void {
  fastify.addHook("preHandler", (request, _reply, done) => {
    if (request.validationError) putChangedPart(request, request.validationError);
    done();
  });
  fastify.addHook("onError", (request, _reply, error, done) => {
    // Anything can be thrown.
    putChangedPart(request, Object(error));
    done();
  });
}

/** Fastify lays the new headers over the raw ones, where those that were dropped would show through. */
export function deleteDropped(raw: unknown, kept: unknown): void {
  if (!isObject(raw) || !isObject(kept)) return;
  for (const name of Object.keys(raw)) if (!Object.hasOwn(kept, name)) Reflect.deleteProperty(raw, name);
}
