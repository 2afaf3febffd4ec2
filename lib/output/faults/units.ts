// Faults as the output units of the BASIC format.

import type { OutputUnit } from "../../base/output.ts";
import { ofName } from "../messages.ts";
import { entryFrameOf, pointerOf, keywordPathOf, type Frame } from "./frame.ts";
import { FaultSearch } from "./search.ts";
import type { FaultDetails, FaultSite } from "./steps.ts";

/** What a unit takes from its site. */
export interface UnitSite {
  /** The keyword's canonical URI. */
  readonly location: string;
  readonly message: string | ((at: Frame, details: FaultDetails) => string);
  /** Whether the message says by itself which member is meant. */
  readonly namesKey: boolean;
}

export function messageOf({ message, namesKey }: UnitSite, at: Frame, details: FaultDetails): string {
  const text = typeof message === "string" ? message : message(at, details);
  const { edge, key } = entryFrameOf(at);
  return edge.via === "propertyNames" && !namesKey ? ofName(key!, text) : text;
}

export class UnitSearch extends FaultSearch<OutputUnit> {
  fail(site: FaultSite & UnitSite, at: Frame, details?: FaultDetails): void {
    this.add({
      valid: false,
      keywordLocation: keywordPathOf(site, at),
      absoluteKeywordLocation: site.location,
      instanceLocation: pointerOf(at),
      error: messageOf(site, at, details),
    });
  }
}
