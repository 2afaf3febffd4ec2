import { Ajv as Real07 } from "ajv";
import { Ajv2019 as Real2019 } from "ajv/dist/2019.js";
import { Ajv2020 as Real2020 } from "ajv/dist/2020.js";
import draft06 from "ajv/dist/refs/json-schema-draft-06.json" with { type: "json" };
import draft07 from "ajv/dist/refs/json-schema-draft-07.json" with { type: "json" };
import real04 from "ajv-draft-04";
import ajvFormats from "ajv-formats";
import Ajv, { type Options } from "jsonverdict/ajv";
import Ajv2019 from "jsonverdict/ajv/2019";
import Ajv2020 from "jsonverdict/ajv/2020";
import Ajv04 from "jsonverdict/ajv/draft-04";
import { ajvOptions } from "../libraries/ajv-options.ts";

export type Side = "ajv" | "ours";

const CLASSES = [
  [/2020-12/, Real2020, Ajv2020],
  [/2019-09/, Real2019, Ajv2019],
  [/draft-04/, real04.default, Ajv04],
  [/(?:)/, Real07, Ajv],
] as const;

const instances = new Map<string, Ajv>();

/** An instance with no schemas, of the class for a `$schema`. That the two sides have one interface is the point. */
export function instanceFor(side: Side, dialect: string, options: Options): Ajv {
  const index = CLASSES.findIndex(([draft]) => draft.test(dialect));
  const key = JSON.stringify([side, index, options]);
  const known = instances.get(key);
  if (known) return known.removeSchema();

  const [, Real, Ours] = CLASSES[index]!;
  const common = { strict: false, logger: false, ...options } as const;
  // Neither changes a result, and Ajv compiles several times as fast.
  const quick = { ...common, validateSchema: false, code: { optimize: false } };
  const forAjv = ajvOptions({ schema: {}, assertFormats: true }, quick as never);
  const ajv = side === "ours" ? new Ours(common) : (new Real(forAjv) as unknown as Ajv);
  if (Ours !== Ajv04) ajv.addMetaSchema(Ours === Ajv ? draft06 : [draft06, draft07]);
  ajvFormats.default(ajv as never);
  instances.set(key, ajv);
  return ajv;
}
