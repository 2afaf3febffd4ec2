import { en } from "jsonverdict/errors";
import { de } from "jsonverdict/errors/de";
import { es } from "jsonverdict/errors/es";
import { ja } from "jsonverdict/errors/ja";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Explainer } from "../../features/errors/explain.ts";
import { closed, echo, integer, serve, string } from "./fixtures/server.ts";

test.each([
  [{}, "body may have more problems than are listed"],
  [{ language: de }, "body kann weitere Probleme enthalten"],
  [{ language: es }, "body puede tener más problemas que los indicados"],
  [{ language: ja }, "body には、ほかにも問題がある可能性があります"],
  [{ language: { ...en, messages: { ...en.messages, truncated: () => "Enzovoort." } } }, "body Enzovoort"],
  [{ messages: { truncated: "and so on" } }, "body and so on"],
])("the end of a capped list is worded for the client: %#", async (explain, end) => {
  const post = await serve(echo({ body: { type: "array", items: integer } }), {
    explain: { ...explain, maxErrors: 1 },
  });
  expect((await post({ body: ["x", "x"] })).message.split(", ").at(-1)).toBe(end);
});

const body = closed({ list: { type: "array", items: { ...integer, minimum: 1, maximum: 9 } } });

test("a mistake that recurs is answered alike, and what can be put right still is", async () => {
  const post = await serve(echo({ body }));
  for (let round = 0; round < 5; round++) {
    const list = [...Array(round).fill(1), 10 + round];
    expect((await post({ body: { list } })).message).toBe(`body/list/${round} Expected a number from 1 to 9`);
    expect((await post({ body: { list: ["x"] } })).message).toBe(
      "body/list/0 Expected an integer, but found a string",
    );
    expect((await post({ body: { list: ["2"] } })).body).toEqual({ list: [2] });
    expect((await post({ body: { list: [2], other: 1 } })).body).toEqual({ list: [2] });
  }
});

test("a function that words a message is asked each time", async () => {
  let count = 0;
  const post = await serve(echo({ body }), { explain: { messages: { range: () => `No. ${++count}` } } });
  for (let round = 1; round <= 6; round++)
    expect((await post({ body: { list: [10] } })).message).toBe(`body/list/0 No. ${round}`);
});

describe.each(["interpreter", "generated"])("with the %s engine", (engine) => {
  const setup = (registry) => registry.configure({ engine });

  test("removal hides no mistake, and a default makes none", async () => {
    const contact = { anyOf: [closed({ email: { pattern: "@" } }), closed({ phone: string })] };
    const address = {
      oneOf: [{ required: ["socket"], properties: { port: { default: 80 } } }, { required: ["port"] }],
    };
    const post = await serve(echo({ body: closed({ contact, address }) }), { setup });
    expect((await post({ body: { contact: { email: "nobody" } } })).message).toMatch(
      /^body\/contact\/email /,
    );
    const sent = { address: { socket: "s" } };
    expect(await post({ body: sent })).toMatchObject({ status: 200, body: sent });
  });

  test('coerce: "strings" lets no null pass for a number', async () => {
    const post = await serve(echo({ body: closed({ n: integer }) }), { setup, coerce: "strings" });
    expect((await post({ body: { n: "1" } })).body).toEqual({ n: 1 });
    expect((await post({ body: { n: null } })).status).toBe(400);
  });

  test.each([{}, { size: { default: 1 } }])("an invalid request gets one verdict: %j", async (more) => {
    let checks = 0;
    const counting = (registry) => {
      setup(registry);
      registry.addFormat("counted", () => ++checks > 0);
    };
    const schema = closed({ first: { format: "counted" }, n: { minimum: 1 }, ...more });
    const explained = vi.spyOn(Explainer.prototype, "diagnose").mockReturnValue([]);
    onTestFinished(() => explained.mockRestore());
    const post = await serve(echo({ body: schema }), { setup: counting });
    expect((await post({ body: { first: "x", n: 0 } })).status).toBe(400);
    expect(checks).toBe(1);
  });
});
