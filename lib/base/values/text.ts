/** The bytes of a string that has one in each character, as `atob` and HTTP headers give them. */
export function bytesOf(binary: string): Uint8Array {
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** `undefined` if the encoding is unknown or the bytes are not valid in it. A byte order mark is kept. */
export function decodeText(bytes: Uint8Array, encoding: string = "utf-8"): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch (error) {
    // By name, because in a sandbox such as Jest's the decoder's errors come from another realm.
    const { name } = error as Error;
    if (name === "RangeError" || name === "TypeError") return undefined;
    throw error;
  }
}
