import type { Direction } from "../../base/settings.ts";
import type { Keyword } from "../keyword.ts";

const withheldFrom = (direction: Direction): Keyword => ({
  isInformative: true,
  compile: (value, context) =>
    value === true && context.settings.direction === direction
      ? { kind: "annotation", value, withholds: true }
      : { kind: "annotation", value },
});

export const readOnly: Keyword = withheldFrom("request");
export const writeOnly: Keyword = withheldFrom("response");
