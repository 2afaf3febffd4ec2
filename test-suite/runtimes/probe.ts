// What runs inside each runtime. It uses the package and the language, and nothing of the host.

import { compile, createRegistry, validate, type Schema } from "jsonverdict";
import { DRAFTS, inEngine, type Draft, type EngineName, type Group, type Score } from "../official.ts";

/** JSON text by file name. It stays text so that each runtime's own `JSON.parse` reads it. */
export type Texts = Readonly<Record<string, string>>;

export interface Suite {
  readonly remotes: Texts;
  readonly drafts: readonly { readonly draft: Draft; readonly files: Texts }[];
}

/** What a runtime lets the package do. */
export interface Abilities {
  /** The engine that an "auto" validator ends up in. */
  readonly hotEngine: EngineName;
  readonly readsFiles: boolean;
}

export interface Findings extends Abilities {
  readonly scores: Readonly<Record<EngineName, Score>>;
}

/** A test passes if `is` and all four output formats are right, and `engine` is the one that gave them. */
export async function scoreIn(engine: EngineName, { remotes, drafts }: Suite): Promise<Score> {
  const failures: string[] = [];
  let total = 0;
  for (const { draft, files } of drafts) {
    const registry = createRegistry({ defaultDialect: DRAFTS[draft], retrieve: false });
    for (const [file, text] of Object.entries(remotes)) {
      const schema: Schema = JSON.parse(text);
      registry.registerSchema(schema, `http://localhost:1234/${file}`);
    }
    for (const [file, text] of Object.entries(files)) {
      const groups: (Group & { description: string })[] = JSON.parse(text);
      for (const group of groups) {
        const compiled = Promise.resolve().then(() => inEngine(engine)(group, registry));
        for (const { description, data, valid } of group.tests) {
          total++;
          const fault = await compiled
            .then((verdicts) => verdicts(data).includes(!valid) && "wrong verdict")
            .catch(String);
          if (fault) failures.push(`${draft}/${file}: ${group.description}: ${description}: ${fault}`);
        }
      }
    }
  }
  return { total, failures };
}

/** The working directory holds `string.json`, if the runtime has one. */
export async function abilities(): Promise<Abilities> {
  const validator = compile({ type: "string" });
  for (let call = 0; call < 10_000; call++)
    if (!validator.is("text") || validator.is(call)) throw new Error("A hot validator gave a wrong verdict.");
  const readsFiles = await validate("./string.json").then(
    ({ is }) => is("text") && !is(1),
    (error: unknown) => {
      if (error instanceof Error && error.name === "RetrievalError") return false;
      throw error;
    },
  );
  return { hotEngine: validator.engine, readsFiles };
}
