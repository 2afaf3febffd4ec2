import { writeFileSync } from "node:fs";
import { relative } from "node:path";
import { createRegistry } from "jsonverdict";
import { expect, test } from "vitest";
import { folder, STRING } from "./fixtures/places.ts";
import "./fixtures/matchers.ts";

test("a file is named by an absolute path, a relative path, a URI or a URL", async () => {
  const { path, url } = folder({ "a.json": STRING });
  for (const name of [path("a.json"), relative(".", path("a.json")), url("a.json"), new URL(url("a.json"))])
    await expect(createRegistry().validate(name)).toAcceptOnlyStrings();
});

test("a path may have a fragment", async () => {
  const { path } = folder({ "a.json": { $defs: { name: STRING } } });
  await expect(createRegistry().validate(`${path("a.json")}#/$defs/name`)).toAcceptOnlyStrings();
});

test.each(["a b", "é😀", "100%", "%41", "[a]~'^{}", "a&b=c;d+e"])(
  "the folder %j holds files that refer to each other",
  async (name) => {
    const { path } = folder({ [`${name}/a.json`]: { $ref: "b.json" }, [`${name}/b.json`]: STRING });
    await expect(createRegistry().validate(path(`${name}/a.json`))).toAcceptOnlyStrings();
  },
);

test("references lead up, down and back, and need no percent-encoding", async () => {
  const { path } = folder({
    "one/a.json": { $ref: "../two/my é.json", $defs: { name: STRING } },
    "two/my é.json": { $ref: "../one/a.json#/$defs/name" },
  });
  await expect(createRegistry().validate(path("one/a.json"))).toAcceptOnlyStrings();
});

test("a reference finds a resource that another file embeds", async () => {
  const { path } = folder({
    "a.json": { allOf: [{ $ref: "urn:example:name" }, { $ref: "b.json" }] },
    "b.json": { $ref: "c.json" },
    "c.json": { $defs: { name: { $id: "urn:example:name", ...STRING } } },
  });
  await expect(createRegistry().validate(path("a.json"))).toAcceptOnlyStrings();
});

test("a missing file is an error that says where it was referenced", async () => {
  const { url } = folder({ "a.json": { items: { $ref: "b.json" } } });
  const compiling = createRegistry().validate(url("a.json"));
  await expect(compiling).toFailAt(url("b.json"), "a.json#/items/$ref");
  const error = await compiling.catch((thrown) => thrown);
  expect(error.cause.code).toBe("ENOENT");
});

test("a folder is not read", async () => {
  const { url } = folder({ "inner/a.json": STRING });
  await expect(createRegistry().validate(url("inner"))).toFailAt(url("inner"), "not a regular file");
});

test("a file may have as many bytes as the limit, and no more", async () => {
  const { url } = folder({ "a.json": STRING });
  const within = (retrievalBytes) => createRegistry({ limits: { retrievalBytes } }).validate(url("a.json"));
  await expect(within(17)).toAcceptOnlyStrings();
  await expect(within(16)).toFailAt(url("a.json"), "limits.retrievalBytes is 16");
});

test("a file is read again only once it has been unregistered", async () => {
  const { path } = folder({ "a.json": STRING });
  const { validate, compile, unregisterSchema } = createRegistry();
  await expect(validate(path("a.json"))).toAcceptOnlyStrings();
  writeFileSync(path("a.json"), "true");
  await expect(compile(path("a.json"))).toAcceptOnlyStrings();
  unregisterSchema(path("a.json"));
  expect(await validate(path("a.json"), 0)).toEqual({ valid: true });
});

test("compile and retrieve: false read nothing", async () => {
  const { url } = folder({ "a.json": STRING });
  expect(() => createRegistry().compile(url("a.json"))).toThrow("let validate retrieve it");
  await expect(createRegistry({ retrieve: false }).validate(url("a.json"))).toFailAt(
    url("a.json"),
    '"retrieve" option is false',
  );
});
