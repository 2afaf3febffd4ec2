import { instanceTooDeep, overflowAsLimit } from "../../base/exceptions.ts";
import type { OutputUnit } from "../../base/output.ts";
import type { Failure, Search } from "../../output/shortcut/search.ts";
import type { Guards } from "../../verdict/guards.ts";

/** Thrown when the list is full, so that no finder need ask whether to go on. */
const FULL = {};

/** A standalone module's `errors`, where its finders need no reporter. A schema without guarded parts has no `guards`. */
export const standaloneErrors =
  (
    is: (instance: unknown) => boolean,
    find: (at: Failure, search: Pick<Search, "arrive" | "fail">) => void,
    most: number,
    maxDepth: number,
    guards?: Guards,
  ) =>
  (value: unknown): OutputUnit[] => {
    const errors: OutputUnit[] = [];
    if (is(value)) return errors;
    const outer = guards?.begin();
    try {
      find(
        { value, depth: 0, path: "", location: "", key: undefined, level: 0 },
        {
          arrive({ depth }) {
            if (depth > maxDepth) throw instanceTooDeep(maxDepth);
          },
          fail(keywordLocation, absoluteKeywordLocation, instanceLocation, error) {
            const unit = { valid: false, keywordLocation, absoluteKeywordLocation, instanceLocation, error };
            if (errors.push(unit) >= most) throw FULL;
          },
        },
      );
    } catch (error) {
      if (error !== FULL) throw overflowAsLimit(error);
    } finally {
      guards?.end(outer);
    }
    return errors;
  };
