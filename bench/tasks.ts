import type { Dataset, Json, JsonObject } from "./datasets/dataset.ts";
import { requireFreshVerdicts, requireRightVerdicts, WrongAnswerError } from "./fair-play.ts";
import type { Compiler, Library, Verdict } from "./libraries/library.ts";
import { bestSample, bestTime } from "./timing.ts";

/** Returns the milliseconds that one unit of its work takes: one document, or one schema. */
type Task = (library: Library, dataset: Dataset, effort: number) => number | Promise<number>;

/** A large schema becomes many functions, and V8 needs a second or more to optimise them all. */
const effortFor = (schema: JsonObject): number => 1 + Math.min(3, JSON.stringify(schema).length / 10_000);

/** A compiler is much code, whatever the size of the schema. */
const COMPILER_EFFORT = 2;

/** Every verdict is compared with `expected`, so none can be optimised away or go wrong once the code is hot. */
function timeDocuments(
  accepts: Verdict,
  dataset: Dataset,
  kind: "valid" | "invalid",
  effort: number,
): number {
  const documents: readonly Json[] = dataset[kind];
  const expected = kind === "valid";
  if (documents.length === 0) throw new Error(`the dataset has no ${kind} documents`);
  requireRightVerdicts(accepts, dataset);
  const pass = (): void => {
    for (const document of documents) {
      if (accepts(document) !== expected) throw new WrongAnswerError("changes a verdict once it is warm");
    }
  };
  const time = bestTime(pass, effort * effortFor(dataset.schema));
  requireFreshVerdicts(accepts, dataset);
  return time / documents.length;
}

function compilerOf(library: Library, dataset: Dataset): Compiler {
  if (!library.compiler) throw new Error("its adapter has no compiler");
  return library.compiler(dataset);
}

function timeFirstVerdict(compile: () => Verdict, { valid: [document = null] }: Dataset): number {
  const start = performance.now();
  const accepted = compile()(document);
  const time = performance.now() - start;
  if (!accepted) throw new WrongAnswerError("rejects a valid document");
  return time;
}

function requireMetaValidation(compiler: Compiler, schema: JsonObject): void {
  try {
    // Nothing but the meta-schema has a reason to look at a title.
    compiler.compile({ ...schema, title: 1 });
  } catch {
    return;
  }
  throw new WrongAnswerError("compiles a schema that its meta-schema rejects");
}

export const TASKS = {
  async verdict(library, dataset, effort) {
    return timeDocuments(await library.verdict(dataset), dataset, "valid", effort);
  },

  errors(library, dataset, effort) {
    if (!library.errors) throw new Error("its adapter reads no errors");
    const readErrors = library.errors(dataset);
    return timeDocuments((document) => readErrors(document) === 0, dataset, "invalid", effort);
  },

  /** For a library that is imported only when it is asked for a verdict. */
  async start(library, dataset) {
    const start = performance.now();
    const accepts = await library.verdict(dataset);
    return performance.now() - start + timeFirstVerdict(() => accepts, dataset);
  },

  /** Making the instance and compiling the meta-schema count here; importing the library does not. */
  firstCompile(library, dataset) {
    return timeFirstVerdict(() => compilerOf(library, dataset).compile(dataset.schema), dataset);
  },

  steadyCompile(library, dataset, effort) {
    const compiler = compilerOf(library, dataset);
    const text = JSON.stringify(dataset.schema);
    let copies = 0;
    // A new object with new content defeats a cache keyed by either.
    const freshSchema = (): JsonObject => {
      compiler.forget?.();
      return { ...JSON.parse(text), $comment: `copy ${copies++}` };
    };
    requireRightVerdicts(compiler.compile(freshSchema()), dataset);
    const time = bestSample(() => {
      const schema = freshSchema();
      return timeFirstVerdict(() => compiler.compile(schema), dataset);
    }, effort * COMPILER_EFFORT);
    requireMetaValidation(compiler, freshSchema());
    return time;
  },
} satisfies Record<string, Task>;

export type TaskName = keyof typeof TASKS;
