import Fastify from "fastify";
import { compile } from "jsonverdict";
import { explain } from "jsonverdict/errors";
import plugin from "jsonverdict/fastify";
import { validateEvent, withValidation } from "jsonverdict/lambda";
import { toDeclaration, toModule } from "jsonverdict/standalone";
import { transform } from "jsonverdict/transform";
import { expect, test } from "vitest";

const validator = compile({ type: "number" });

test.each([
  ["explain", () => explain(validator, 1, { includeValue: false }), 'Did you mean "includeValues"?'],
  ["toModule", () => toModule(validator, { ouput: true }), 'Did you mean "output"?'],
  ["toDeclaration", () => toDeclaration({ output: "yes" }), "must be of type boolean"],
  ["transform", () => transform(validator, "1", { coerce: "no" }), "must be one of true, false, strings"],
  ["withValidation", () => withValidation(String, { inbound: {}, envelop: "a" }), 'Did you mean "envelope"?'],
  [
    "validateEvent",
    () => validateEvent(1, { inbound: {}, explain: { langauge: {} } }),
    'Did you mean "language"?',
  ],
  [
    "the Fastify plugin",
    () => Fastify().register(plugin, { coerse: false }).ready(),
    'Did you mean "coerce"?',
  ],
])("%s refuses a mistaken option", async (_, call, message) => {
  await expect(Promise.resolve().then(call)).rejects.toThrow(message);
});
