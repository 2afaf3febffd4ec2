import { describe } from "vitest";
import { DIALECTS, dialects, testVerdicts } from "../../../test-suite/every-way.ts";

const FOLDER = "https://example.com/folder";

describe.each([
  ["draft-2019-09", DIALECTS["draft-2019-09"], { $recursiveAnchor: true }, { $recursiveRef: "#" }],
  ...dialects("draft-2020-12").map((dialect) => [
    ...dialect,
    { $dynamicAnchor: "node" },
    { $dynamicRef: "#node" },
  ]),
])("extending a recursive schema in %s", (_, defaultDialect, anchor, reference) => {
  const folder = (marks, child) => ({ schemas: { [FOLDER]: { ...marks, properties: { child } } } });
  const named = { $ref: FOLDER, required: ["name"] };
  const allNamed = { name: 1, child: { name: 2 } };
  const topNamed = { name: 1, child: {} };
  testVerdicts(
    [
      [
        "the outermost anchor is the target",
        { ...anchor, ...named },
        [allNamed],
        [topNamed],
        folder(anchor, reference),
      ],
      ["an extension without the anchor is no target", named, [topNamed], [{}], folder(anchor, reference)],
      ["$ref stays static", { ...anchor, ...named }, [topNamed], [{}], folder(anchor, { $ref: "#" })],
      [
        "an anchor is forgotten once its resource is left",
        { properties: { first: { $id: "named", ...anchor, ...named }, second: { $ref: FOLDER } } },
        [{ first: allNamed, second: topNamed }],
        [{ first: topNamed }],
        folder(anchor, reference),
      ],
      [
        "unevaluatedProperties closes every level",
        { ...anchor, $ref: FOLDER, unevaluatedProperties: false },
        [{ child: { child: {} } }],
        [{ child: { child: { other: 1 } } }],
        folder(anchor, reference),
      ],
    ],
    { defaultDialect },
  );
});

describe("$recursiveRef", () => {
  testVerdicts(
    [
      [
        "is static if its own resource has no anchor",
        { $recursiveAnchor: true, $ref: FOLDER, required: ["name"] },
        [{ name: 1, child: {} }],
        [{ name: 1, child: 5 }],
      ],
    ],
    {
      defaultDialect: DIALECTS["draft-2019-09"],
      schemas: {
        [FOLDER]: { $recursiveAnchor: false, type: "object", properties: { child: { $recursiveRef: "#" } } },
      },
    },
  );
});

describe("$dynamicRef", () => {
  const list = (item, $dynamicRef = "#item") => ({
    schemas: { "urn:example:list": { items: { $dynamicRef }, $defs: { item: { ...item, type: "null" } } } },
  });
  const listOf = (type, keyword = "$dynamicAnchor") => ({
    $id: `urn:example:${type}`,
    $ref: "urn:example:list",
    $defs: { item: { [keyword]: "item", type } },
  });
  const dynamic = { $dynamicAnchor: "item" };
  testVerdicts([
    ["falls back on its own anchor", "urn:example:list", [[null]], [["x"]], list(dynamic)],
    ["finds an anchor that was never evaluated", listOf("string"), [["x"]], [[null]], list(dynamic)],
    [
      "is static if it first meets a plain anchor",
      listOf("string"),
      [[null]],
      [["x"]],
      list({ $anchor: "item" }),
    ],
    ["is static with a pointer", listOf("string"), [[null]], [["x"]], list(dynamic, "#/$defs/item")],
    ["passes over an outer plain anchor", listOf("string", "$anchor"), [[null]], [["x"]], list(dynamic)],
    [
      "has a target for each path to it",
      { anyOf: [listOf("string"), listOf("number")] },
      [["x"], [1]],
      [["x", 1]],
      list(dynamic),
    ],
    ["shares its anchors with $ref", { $ref: "#item", $defs: { item: { ...dynamic, const: 1 } } }, [1], [2]],
  ]);
});
