import { splitFragment } from "../../base/fragment.ts";
import type { Keyword } from "../keyword.ts";

/** `id` and `$id` up to draft-07, where a fragment names an anchor. One that is a pointer adds nothing. */
export const idWithAnchor: Keyword = {
  anchor(value) {
    const name = typeof value === "string" ? splitFragment(value)[1] : "";
    return name === "" || name.startsWith("/") ? undefined : { name, isDynamic: false };
  },
};
