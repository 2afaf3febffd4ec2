// Each makes the function that words one site's faults. A site's step has seen to the type of the value.

import { NON_JSON, typeOf, type TypeSet } from "../../base/values/instance-type.ts";
import { missingFrom, type Members } from "../../base/values/members.ts";
import { findDuplicate } from "../../base/values/uniqueness.ts";
import { forbidden, lacking, notJustOne, repeating, typeFound, unwanted } from "../messages.ts";
import type { Frame } from "./frame.ts";
import type { FaultDetails } from "./steps.ts";

type MessageOf = (at: Frame, details: FaultDetails) => string;

/** Each type of JSON has one message, which is kept by the position of its bit. */
export function typeMessage(wanted: string, types: TypeSet): MessageOf {
  const byType: string[] = [];
  return ({ value }) => {
    const type = typeOf(value);
    return type === NON_JSON
      ? wanted + typeFound(value, types)
      : (byType[31 - Math.clz32(type)] ??= wanted + typeFound(value, types));
  };
}

/** The step has already compared the items within the limit on depth. */
export const duplicateMessage =
  (): MessageOf =>
  ({ value }) =>
    repeating(findDuplicate(value as unknown[], Infinity)!);

/** Quoting names takes longer than finding them, and most often just one is missing. */
export function missingMessage(names: readonly string[], trigger?: string): MessageOf {
  const alone = new Map<string, string>();
  return ({ value }) => {
    const missing = missingFrom(value as Members, names);
    const [name] = missing;
    if (name === undefined || missing.length > 1) return lacking(missing, trigger);
    if (!alone.has(name)) alone.set(name, lacking(missing, trigger));
    return alone.get(name)!;
  };
}

export const countMessage =
  (wanted: string): MessageOf =>
  (_, passed) =>
    wanted + (passed as readonly number[]).length;

export const oneOfMessage = (): MessageOf => (_, passed) => notJustOne(passed as readonly number[]);

/** Behind `$ref`, the schema `false` still forbids the member or item. */
export const rejectionMessage = (): MessageOf => (from) => {
  let at = from;
  while (at.edge.via === "reference") at = at.parent!;
  return at.edge.trigger === undefined ? forbidden(at.key) : unwanted(at.edge.trigger);
};
