import {
  ARRAY,
  BOOLEAN,
  FRACTION,
  INTEGER,
  NON_JSON,
  NULL,
  NUMBER,
  OBJECT,
  STRING,
  type TypeSet,
} from "../../base/values/instance-type.ts";
import { js, or, TRUE, type Code } from "./code.ts";

/** Wider sets come first, so that they are tested as one. */
const TESTS: readonly (readonly [TypeSet, (value: Code) => Code])[] = [
  [STRING, (value) => js`(typeof ${value}==="string")`],
  [OBJECT, (value) => js`(typeof ${value}==="object"&&${value}!==null&&!Array.isArray(${value}))`],
  [ARRAY, (value) => js`Array.isArray(${value})`],
  [BOOLEAN, (value) => js`(typeof ${value}==="boolean")`],
  [NULL, (value) => js`(${value}===null)`],
  [NUMBER, (value) => js`(Number.isFinite(${value})||typeof ${value}==="bigint")`],
  [INTEGER, (value) => js`(Number.isInteger(${value})||typeof ${value}==="bigint")`],
  [FRACTION, (value) => js`(Number.isFinite(${value})&&!Number.isInteger(${value}))`],
];

/** Whether a value that is known to have one of the `known` types has one of the `wanted`. */
export function hasType(value: Code, wanted: TypeSet, known: TypeSet): Code {
  let remaining = wanted & known;
  if (remaining === known) return TRUE;
  if (remaining & NON_JSON) return js`(!${hasType(value, ~wanted, known)})`;
  const tests: Code[] = [];
  for (const [types, test] of TESTS) {
    if ((types & remaining) !== types) continue;
    tests.push(test(value));
    remaining &= ~types;
  }
  return or(tests);
}
