const BAD_ESCAPE = /~(?![01])/;
const ORIGIN = /^(?:0|[1-9]\d*)(?:\/|#?$)/;
const ORIGIN_WITH_INDEX = /^(?:0|[1-9]\d*)(?:[+-](?:0|[1-9]\d*))?(?:\/|#?$)/;
/** A shortcut, for one that has no index and no escape. */
const PLAIN_RELATIVE = /^(?:0|[1-9]\d*)(?:\/[^~]*|#?)$/;

/** The `json-pointer` format: RFC 6901, section 3. */
export function isJsonPointer(value: string): boolean {
  return value === "" || (value[0] === "/" && !BAD_ESCAPE.test(value));
}

/** The `relative-json-pointer` format of 2020-12, which can move along an array, as in `0-1/name`. */
export function isRelativeJsonPointer(value: string): boolean {
  return PLAIN_RELATIVE.test(value) || (ORIGIN_WITH_INDEX.test(value) && !BAD_ESCAPE.test(value));
}

/** The `relative-json-pointer` format of draft-07 and 2019-09, which has no index manipulation. */
export function isUpwardJsonPointer(value: string): boolean {
  return PLAIN_RELATIVE.test(value) || (ORIGIN.test(value) && !BAD_ESCAPE.test(value));
}
