import { en } from "jsonverdict/errors";
import { de } from "jsonverdict/errors/de";
import { es } from "jsonverdict/errors/es";
import { ja } from "jsonverdict/errors/ja";
import { expect, test } from "vitest";
import { closed, echo, integer, serve } from "./fixtures/server.ts";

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
