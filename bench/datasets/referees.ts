import { ajv } from "../libraries/ajv.ts";
import { hyperjump } from "../libraries/hyperjump.ts";
import type { Library, Verdict } from "../libraries/library.ts";
import type { Dataset, Json } from "./dataset.ts";
import { withOneWrongLeaf } from "./wrong-leaf.ts";

const WRONG_LEAF_DOCUMENTS = 200;

/** A library that cannot compile the schema abstains, as Hyperjump does on patterns that the `u` flag forbids. */
async function refereeFor(dataset: Dataset, library: Library): Promise<Verdict[]> {
  try {
    return [await library.verdict(dataset)];
  } catch {
    return [];
  }
}

/**
 * Adds documents with one wrong leaf that both Ajv and Hyperjump reject. Where Ajv misreads the schema, as it does
 * OpenAPI's `$dynamicRef`, it rejects too much, and so Hyperjump's word decides.
 */
export async function addWrongLeaves(dataset: Dataset): Promise<Dataset> {
  const referees = [...(await refereeFor(dataset, ajv)), ...(await refereeFor(dataset, hyperjump))];
  if (referees.length === 0) return dataset;
  const isInvalid = (document: Json): boolean => referees.every((accepts) => !accepts(document));
  return {
    ...dataset,
    invalid: [...dataset.invalid, ...withOneWrongLeaf(dataset.valid, isInvalid, WRONG_LEAF_DOCUMENTS)],
  };
}
