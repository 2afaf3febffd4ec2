// Written out because V8 matches a run of classes faster than a counted loop.
const UUID = new RegExp(`^${"xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx".replaceAll("x", "[0-9A-Fa-f]")}$`);

/** The `uuid` format: RFC 4122, section 3, of any version and variant. */
export function isUuid(value: string): boolean {
  return value.length === 36 && UUID.test(value);
}
