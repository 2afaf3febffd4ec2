// The functions that a finder links to. A standalone module carries those that its finders call.

export { childLocation } from "../locations.ts";
export { forbidden, notJustOne, repeating, typeFound } from "../messages.ts";
export { missingMessage } from "./members.ts";
