import Fastify from "fastify";
import jsonverdict from "jsonverdict/fastify";
import { expect, test } from "vitest";
import { HOSTILE_BODIES } from "./hostile-bodies.ts";

test.each(HOSTILE_BODIES)("the plugin refuses in under 20 kB: $title", async ({ schema, body }) => {
  const app = Fastify();
  await app.register(jsonverdict);
  app.post("/", { schema: { body: schema } }, async () => "");
  const payload = JSON.stringify(body());
  const reply = await app.inject({
    method: "POST",
    url: "/",
    payload,
    headers: { "content-type": "application/json" },
  });
  expect(payload.length).toBeGreaterThan(800_000);
  expect(reply.json().code).toBe("FST_ERR_VALIDATION");
  expect(reply.rawPayload.length).toBeLessThan(20_000);
});
