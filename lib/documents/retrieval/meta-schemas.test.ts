import { createRegistry } from "jsonverdict";
import { expect, test } from "vitest";
import { folder, serve } from "./fixtures/places.ts";

const DIALECT = "https://json-schema.org/draft/2020-12/schema";

test("the $schema of a meta-schema from the web does not lead to a file", async () => {
  const { origin, routes } = await serve();
  const { url } = folder({ a: { $schema: `${origin}/meta` }, private: { $schema: DIALECT } });
  routes["/meta"] = { $schema: url("private") };
  const { validate, compile } = createRegistry({ allow: [origin] });
  await expect(validate(url("a"))).rejects.toThrow("nothing from the web may lead to a file");
  expect(() => compile(url("private")), "the file must not have been read").toThrow(
    "no such schema is known",
  );
});

test("the $schema of a meta-schema from another origin does not lead back", async () => {
  const own = await serve({ "/private": { $schema: DIALECT } });
  const other = await serve({ "/meta": { $schema: `${own.origin}/private` } });
  own.routes["/a"] = { $schema: `${other.origin}/meta` };
  await expect(createRegistry({ allow: [other.origin] }).validate(`${own.origin}/a`)).rejects.toThrow(
    '"allow"',
  );
  expect(own.paths()).toEqual(["/a"]);
});
