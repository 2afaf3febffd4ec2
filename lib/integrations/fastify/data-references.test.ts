import Fastify from "fastify";
import jsonverdict from "jsonverdict/fastify";
import { expect, test } from "vitest";

test.each([
  ["headers", (headers) => ({ headers })],
  ["querystring", (query) => ({ query })],
  ["body", (payload) => ({ payload })],
])("$data finds a coerced field of the %s, whatever the case of its name", async (part, requestWith) => {
  const app = Fastify();
  await app.register(jsonverdict, { setup: (registry) => registry.configure({ $data: true }) });
  const properties = {
    "X-Count": { type: "integer", maximum: { $data: "1/X-Limit" } },
    "X-Limit": { type: "integer" },
  };
  app.post("/", { schema: { [part]: { type: "object", properties } } }, () => "");
  const statusFor = async (count) =>
    (await app.inject({ method: "POST", url: "/", ...requestWith({ "X-Count": count, "X-Limit": "5" }) }))
      .statusCode;
  expect([await statusFor("5"), await statusFor("99")]).toEqual([200, 400]);
});
