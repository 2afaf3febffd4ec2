import { answerParent } from "../child-process.ts";
import type { Json, JsonObject } from "../datasets/dataset.ts";
import { WrongAnswerError } from "../fair-play.ts";
import { readingErrors } from "../libraries/ajv-options.ts";
import type { ErrorReader } from "../libraries/library.ts";
import { bestTime } from "../timing.ts";

export interface SmallJob {
  readonly work: "error" | "keyword" | "$data";
  readonly way: "basic" | "verdict" | "adapter" | "ajv";
}

const schemaWith = (age: JsonObject): JsonObject => ({
  type: "object",
  properties: {
    name: { type: "string" },
    age: { type: "integer", minimum: 0, ...age },
    active: { type: "boolean" },
  },
  required: ["name", "age"],
  additionalProperties: false,
});

const people = (ageOf: (index: number) => number): Json[] =>
  Array.from({ length: 200 }, (_, index) => ({
    name: `Ada ${index}`,
    age: ageOf(index),
    active: index % 3 > 0,
  }));

async function readerFor({ work, way }: SmallJob): Promise<ErrorReader> {
  const schema = schemaWith(work === "keyword" ? { even: true } : {});
  if (way === "basic")
    return (await import("../libraries/jsonverdict.ts")).jsonverdict.errors!({
      schema,
      assertFormats: false,
    });
  const even = {
    keyword: "even",
    type: "number" as const,
    validate: (_: unknown, age: number) => age % 2 === 0,
  };
  const options = { allErrors: true, keywords: [even] };
  if (way === "ajv") return readingErrors(new (await import("ajv")).Ajv(options).compile(schema));
  return readingErrors(new (await import("jsonverdict/ajv")).Ajv(options).compile(schema));
}

/** A verdict alone, on two passwords that are equal but, as after parsing, not one string. */
async function timeWithData(way: SmallJob["way"]): Promise<number> {
  const schema = {
    type: "object",
    properties: {
      name: { type: "string" },
      password: { type: "string" },
      confirmation: { const: { $data: "1/password" } },
    },
    required: ["name", "password", "confirmation"],
  };
  const is: (document: unknown) => boolean =
    way === "ajv"
      ? new (await import("ajv")).Ajv({ $data: true }).compile(schema)
      : (await import("jsonverdict")).createRegistry({ $data: true }).compile(schema).is;
  const documents = Array.from({ length: 200 }, (_, index): unknown =>
    JSON.parse(
      `{"name":"Ada ${index}","password":"correct horse ${index}","confirmation":"correct horse ${index}"}`,
    ),
  );
  const pass = (): void => {
    for (const document of documents) if (!is(document)) throw new WrongAnswerError("gives a wrong verdict");
  };
  const milliseconds = bestTime(pass, 2) / documents.length;
  if (is({ name: "", password: "a", confirmation: "b" })) throw new WrongAnswerError("ignores the reference");
  return milliseconds;
}

await answerParent(async (job: SmallJob) => {
  if (job.work === "$data") return { milliseconds: await timeWithData(job.way) };
  const readErrors = await readerFor(job);
  const isValid = job.work === "keyword";
  const documents = people((index) => (isValid ? 2 * index : -1 - index));
  const pass = (): void => {
    for (const document of documents)
      if ((readErrors(document) === 0) !== isValid) throw new WrongAnswerError("gives a wrong verdict");
  };
  const milliseconds = bestTime(pass, 2) / documents.length;
  if (isValid && people(() => 1).some((odd) => readErrors(odd) === 0))
    throw new WrongAnswerError("ignores the keyword");
  return { milliseconds };
});
