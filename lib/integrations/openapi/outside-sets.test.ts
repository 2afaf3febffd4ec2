import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compileApi, loadApi } from "jsonverdict/openapi";
import { expect, test } from "vitest";
import { withOutsideSet } from "../../../test-suite/with-outside-set.ts";
import { summaryOf } from "./fixtures/apis.ts";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

withOutsideSet("openapi-parameters", "the corpus of parameters", (folder) => {
  const { cases } = readJson(join(folder, "corpus.json"));
  const resultOf = ({ document, request }) =>
    compileApi(document).validateRequest({
      method: request.method,
      url: request.target,
      headers: new Headers(request.headers),
    });

  test.each(cases.filter(({ tier }) => tier === "conformance"))("$id", (each) => {
    const { valid, params } = resultOf(each);
    expect(valid).toBe(each.expected === "accepted");
    const values = Object.assign({}, ...Object.values(params));
    expect(values).toEqual(each.expectedValues ?? values);
  });

  test("the open questions get a verdict too", () => {
    for (const each of cases) expect([undefined, 400]).toContain(resultOf(each).status);
  });
});

withOutsideSet("real-apis", "Stripe's document", (folder) => {
  const path = join(folder, "stripe.json");

  test("has every operation found by its own path, and none with a fault", async () => {
    const api = await loadApi(path);
    const operations = Object.entries(readJson(path).paths).flatMap(([template, item]) =>
      Object.entries(item).map(([method, { operationId }]) => ({ template, method, operationId })),
    );
    expect(operations.length).toBeGreaterThan(400);
    for (const { template, method, operationId } of operations)
      expect(
        api.validateRequest({ method, url: template.replace(/\{.*?\}/g, "x_1") }).operation.operationId,
      ).toBe(operationId);
    expect(api.findFaults()).toEqual([]);
  });

  test("has its nested forms and queries read", async () => {
    const { validateRequest } = await loadApi(path);
    const post = (rawBody) =>
      validateRequest({
        method: "POST",
        url: "/v1/subscriptions",
        headers: { "content-type": "application/x-www-form-urlencoded" },
        rawBody,
      });
    expect(
      post("customer=42&items[0][price]=7&items[0][quantity]=2&metadata[0]=a&expand[]=plan&trial_end=now")
        .body,
    ).toEqual({
      customer: "42",
      items: [{ price: "7", quantity: 2 }],
      metadata: { 0: "a" },
      expand: ["plan"],
      trial_end: "now",
    });
    expect(summaryOf(post("customer=c&items[0][quantity]=two"))).toEqual(["body /items/0/quantity type"]);
    const queryOf = (query) => validateRequest({ method: "GET", url: `/v1/charges?${query}` }).params.query;
    expect([queryOf("created[gte]=5&expand[0]=a"), queryOf("created=5")]).toEqual([
      { created: { gte: 5 }, expand: ["a"] },
      { created: 5 },
    ]);
  });
});
