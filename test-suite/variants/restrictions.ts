import type { Json, JsonObject } from "../../bench/datasets/dataset.ts";
import type { Random } from "../../bench/datasets/random.ts";
import { isJsonObject } from "./documents.ts";

/** A schema, and a part of a sample that has passed it. */
export interface Application {
  readonly schema: JsonObject;
  readonly value: Json;
  /** Whether a `$ref` may point into the keyword's list. */
  readonly isReferred: (keyword: string) => boolean;
}

/** Keywords that narrow the schema and are likely to refuse the value, or `false` if the kind does not fit. */
type Restriction = (application: Application, random: Random) => JsonObject | false;

const PATTERNS = [
  "^[a-z]+$",
  "^[A-Za-z0-9_-]*$",
  "^\\S*$",
  "^[^./]*$",
  "^[A-Z]",
  "\\d",
  "^.{0,8}$",
  "^https://",
];

const typeOf = (value: Json): string =>
  value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
const lengthOf = (text: string): number => Array.from(text).length;
const membersOf = (value: Json | undefined): JsonObject => (isJsonObject(value) ? value : {});
const itemsOf = (value: Json | undefined): Json[] => (Array.isArray(value) ? value : []);

/** The properties that the schema declares and that the value has, or lacks. */
const declared = ({ schema, value }: Application, isPresent: boolean): string[] =>
  isJsonObject(value)
    ? Object.keys(membersOf(schema.properties)).filter((name) => Object.hasOwn(value, name) === isPresent)
    : [];

function narrowerType({ schema: { type }, value }: Application): JsonObject | false {
  if (type === "number") return !Number.isInteger(value) && { type: "integer" };
  if (type === undefined) return { type: typeof value === "string" ? "object" : "string" };
  const others = itemsOf(type).filter((name) => (name === "integer" ? "number" : name) !== typeOf(value));
  return others.length > 0 && { type: others };
}

function removedBranch({ schema, isReferred }: Application, random: Random): JsonObject | false {
  const keyword = ["anyOf", "oneOf"].find((name) => itemsOf(schema[name]).length > 1 && !isReferred(name));
  if (keyword === undefined) return false;
  const branches = itemsOf(schema[keyword]);
  return { [keyword]: branches.toSpliced(random.below(branches.length), 1) };
}

/** Each is written in keywords that every draft has, or else has no effect and is dropped. */
export const RESTRICTIONS: Readonly<Record<string, Restriction>> = {
  "required property"(application, random) {
    const absent = declared(application, false);
    return absent.length > 0 && { required: [...itemsOf(application.schema.required), random.pick(absent)] };
  },
  dependency(application, random) {
    const [present, absent] = [declared(application, true), declared(application, false)];
    const fits = present.length > 0 && absent.length > 0 && !("dependencies" in application.schema);
    return fits && { dependencies: { [random.pick(present)]: [random.pick(absent)] } };
  },
  "forbidden property"(application, random) {
    const present = declared(application, true);
    return (
      present.length > 0 &&
      !("not" in application.schema) && { not: { type: "object", required: [random.pick(present)] } }
    );
  },
  "closed object": (application) =>
    Object.keys(membersOf(application.value)).length > declared(application, true).length && {
      additionalProperties: false,
    },
  "fewer properties"({ value }) {
    const { length } = Object.keys(membersOf(value));
    return length > 0 && { maxProperties: length - 1 };
  },
  "more properties": ({ value }) => isJsonObject(value) && { minProperties: Object.keys(value).length + 1 },
  "narrower type": narrowerType,
  "lower maximum": ({ value }) => typeof value === "number" && { maximum: value - 1 },
  "higher minimum": ({ value }) => typeof value === "number" && { minimum: value + 1 },
  multiple: ({ schema, value }, random) =>
    typeof value === "number" && !("multipleOf" in schema) && { multipleOf: random.pick([2, 3, 7]) },
  "shorter string": ({ value }) =>
    typeof value === "string" && value !== "" && { maxLength: lengthOf(value) - 1 },
  "longer string": ({ value }) => typeof value === "string" && { minLength: lengthOf(value) + 1 },
  pattern({ schema, value }, random) {
    if (typeof value !== "string" || "pattern" in schema) return false;
    const refusing = PATTERNS.filter((pattern) => !new RegExp(pattern, "u").test(value));
    return refusing.length > 0 && { pattern: random.pick(refusing) };
  },
  format: ({ schema, value }, random) =>
    typeof value === "string" &&
    !("format" in schema) && { format: random.pick(["uri", "email", "date-time"]) },
  "shorter enum": ({ schema, value }) =>
    itemsOf(schema.enum).length > 1 && { enum: itemsOf(schema.enum).filter((each) => each !== value) },
  "new enum": ({ schema, value }) =>
    typeof value === "string" && !("enum" in schema) && { enum: ["on", "off"] },
  "excluded value": ({ schema, value }) =>
    typeof value !== "object" && !("not" in schema) && { not: { enum: [value] } },
  "fewer items": ({ value }) => itemsOf(value).length > 0 && { maxItems: itemsOf(value).length - 1 },
  "more items": ({ value }) => Array.isArray(value) && { minItems: value.length + 1 },
  "unique items": ({ value }) =>
    new Set(itemsOf(value).map((item) => JSON.stringify(item))).size < itemsOf(value).length && {
      uniqueItems: true,
    },
  "removed branch": removedBranch,
};
