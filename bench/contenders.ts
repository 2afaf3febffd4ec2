import type { Library } from "./libraries/library.ts";

export interface Contender {
  /** Imports the library, so that a process holds only the one that it measures. */
  readonly load: () => Promise<Library>;
  readonly nodeFlags?: readonly string[];
}

const NO_EVAL = ["--disallow-code-generation-from-strings"];

const loadOurs = async (): Promise<Library> => (await import("./libraries/jsonverdict.ts")).jsonverdict;
const loadAta = async (): Promise<Library> => (await import("./libraries/ata.ts")).ata;

const contenders = {
  jsonverdict: { load: loadOurs },
  "jsonverdict-no-eval": { load: loadOurs, nodeFlags: NO_EVAL },
  "jsonverdict-cold": { load: async () => (await import("./libraries/cold.ts")).jsonverdictCold },
  "jsonverdict-ajv": { load: async () => (await import("./libraries/adapter.ts")).adapter },
  "jsonverdict-lenient": { load: async () => (await import("./libraries/adapter.ts")).lenient },
  ajv: { load: async () => (await import("./libraries/ajv.ts")).ajv },
  "ajv-no-inline": { load: async () => (await import("./libraries/ajv.ts")).ajvNoInline },
  "ajv-cold": { load: async () => (await import("./libraries/cold.ts")).ajvCold },
  ata: { load: loadAta },
  "ata-no-eval": { load: loadAta, nodeFlags: NO_EVAL },
  schemasafe: { load: async () => (await import("./libraries/schemasafe.ts")).schemasafe },
  typebox: { load: async () => (await import("./libraries/typebox.ts")).typebox },
  hyperjump: { load: async () => (await import("./libraries/hyperjump.ts")).hyperjump },
} satisfies Record<string, Contender>;

export type ContenderName = keyof typeof contenders;

export const CONTENDERS: Readonly<Record<ContenderName, Contender>> = contenders;
