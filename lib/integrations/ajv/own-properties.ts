import { instanceTooDeep } from "../../base/exceptions.ts";
import { DEFAULT_LIMITS } from "../../base/limits.ts";
import { isComposite } from "../../base/values/members.ts";
import { mapChildren } from "../../features/transform/copying.ts";

/** For `ownProperties`: the value itself, unless an object in it inherits a member. */
export function withoutInherited(value: unknown, depth: number = 0): unknown {
  if (!isComposite(value)) return value;
  if (depth > DEFAULT_LIMITS.depth) throw instanceTooDeep(DEFAULT_LIMITS.depth);
  return mapChildren(value, (child, key) =>
    Object.hasOwn(value, key) ? withoutInherited(child, depth + 1) : undefined,
  );
}
