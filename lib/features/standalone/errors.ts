// The search that a standalone module runs its routines with. It gives what `UnitSearch` does, in a third of the bytes:
// it spells each path as it goes, and knows nothing of trials or of generating code.

import { instanceTooDeep, overflowAsLimit } from "../../base/exceptions.ts";
import type { OutputUnit } from "../../base/output.ts";
import type { Frame } from "../../output/faults/frame.ts";
import type { Edge, FaultDetails, FaultSite } from "../../output/faults/steps.ts";
import { messageOf, type UnitSite } from "../../output/faults/units.ts";
import { childLocation } from "../../output/locations.ts";
import type { Key } from "../../output/reporter/results.ts";
import type { Guards } from "../../verdict/guards.ts";

interface ModuleFrame extends Frame {
  readonly schemaPath: string;
  readonly pointer: string;
}

/** A module's `errors`. A schema without guarded parts has no `guards`. */
export const standaloneErrors =
  (
    is: (instance: unknown) => boolean,
    root: Edge,
    run: (at: object, search: object) => boolean,
    most: number,
    maxDepth: number,
    guards?: Guards,
  ) =>
  (instance: unknown): OutputUnit[] => {
    const errors: OutputUnit[] = [];
    if (is(instance)) return errors;
    const search = {
      frame(parent: ModuleFrame, edge: Edge, key: Key | undefined, value: unknown) {
        const depth = key === undefined ? parent.depth : parent.depth + 1;
        if (depth > maxDepth) throw instanceTooDeep(maxDepth);
        const schemaPath = parent.schemaPath + edge.path;
        return { parent, edge, key, value, depth, schemaPath, pointer: childLocation(parent.pointer, key) };
      },
      fail(site: FaultSite & UnitSite, at: ModuleFrame, details: FaultDetails) {
        const unit = {
          valid: false,
          keywordLocation: at.schemaPath + site.segment,
          absoluteKeywordLocation: site.location,
          instanceLocation: at.pointer,
          error: messageOf(site, at, details),
        };
        // Throwing the list ends the search, so that no step need ask whether to go on.
        if (errors.push(unit) >= most) throw errors;
      },
    };
    const outer = guards?.begin();
    if (guards) guards.remembersFailures = true;
    try {
      run({ edge: root, value: instance, depth: 0, schemaPath: root.path, pointer: "" }, search);
    } catch (error) {
      if (error !== errors) throw overflowAsLimit(error);
    } finally {
      guards?.end(outer);
    }
    return errors;
  };
