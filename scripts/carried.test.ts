import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import * as published from "uri-js";
import { expect, test } from "vitest";
import { createRegistry } from "jsonverdict";
import manifest from "../package.json" with { type: "json" };
import { lazyModuleFor } from "./carried.ts";
import { packedTables } from "./idna-tables.ts";

const require = createRequire(import.meta.url);

const SCHEMES = ["http:", "HTTPS:", "ws:", "file:", "urn:", "urn:uuid:", "mailto:", "null:", "a+b:", ""];
const AUTHORITIES =
  `//a.example //A.Example:80 //a:443 //a: //u%41:p@a //bücher.example //xn--bcher-kva.example //%C3%BC
  //01.02.003.255 //1.2.3.256 //[::] //[0:0:0:0:0:0:0:1] //[2001:0DB8::0:1]:8 //[1:0:0:2:0:0:0:3] //[::ffff:01.2.3.4]
  //[fe80::1%25en0] //[fe80::1%ü] //[v1.a] //[::1 //`.split(/\s+/);
const PATHS = [
  "",
  "/",
  "/b/c/d;p?q",
  "g",
  "./g/.",
  "../../../g",
  "/..//g",
  "a:b",
  "?",
  "?y/../%7e%2f",
  "/é %zz%c3%a9\n",
];
const URIS = SCHEMES.flatMap((scheme) =>
  ["", ...AUTHORITIES].flatMap((authority) => PATHS.map((path) => scheme + authority + path)),
);
const BASES = ["http://a/b/c/d;p?q", "https://[::1]:8", "file:///c:/a/b", "urn:example:a", "a/b", ""];

test("uri-js is pinned to the version whose source the build edits", () => {
  expect(manifest.dependencies["uri-js"]).toBe(require("uri-js/package.json").version);
});

test("the carried uri-js resolves each kind of scheme, host and path as the published one does", async () => {
  const carried = await import(`data:text/javascript,${encodeURIComponent(await lazyModuleFor("uri-js"))}`);
  const pairs = [
    ...BASES.flatMap((base) =>
      URIS.flatMap((uri) => [
        [base, uri],
        [base, `${uri}#/é%41`],
      ]),
    ),
    ...URIS.flatMap((base) => PATHS.map((path) => [base, path])),
  ];
  expect(pairs.filter((pair) => carried.resolve(...pair) !== published.resolve(...pair))).toEqual([]);
});

test.each(["index.js", "index.cjs"])(
  "references lead to the same URIs in dist/%s as in the source, which calls the published uri-js",
  (file) => {
    const [built, source] = [require(`../dist/${file}`).createRegistry(), createRegistry()].map(
      (registry) => {
        registry.configure({ validateSchemas: false });
        registry.registerSchema({ allOf: URIS.map(($ref) => ({ $ref })) }, BASES[0]);
        return registry.getUnresolvedReferences();
      },
    );
    expect(source.length).toBeGreaterThan(URIS.length / 2);
    expect(built).toEqual(source);
  },
);

test("the packed tables of idn-hostname unpack to the published ones", () => {
  const tables = require("idn-hostname/idnaMappingTableCompact.json");
  const module = {};
  compileFunction(packedTables(tables), ["module"])(module);
  expect(module.exports).toEqual(tables);
});
