/** Splits a URI reference at its `#`. The fragment is decoded once, and a stray `%` in it stands for itself. */
export function splitFragment(reference: string): [uri: string, fragment: string] {
  const hash = reference.indexOf("#");
  if (hash < 0) return [reference, ""];
  return [reference.slice(0, hash), reference.slice(hash + 1).replace(/(?:%[\da-f]{2})+/gi, decodeIfUtf8)];
}

function decodeIfUtf8(escapes: string): string {
  try {
    return decodeURIComponent(escapes);
  } catch (error) {
    if (error instanceof URIError) return escapes;
    throw error;
  }
}

/** Percent-encodes text. A lone surrogate has no encoding, and becomes the replacement character. */
export const percentEncode = (text: string): string => encodeURIComponent(text.replace(/\p{Cs}/gu, "\ufffd"));

export const encodeFragment = (text: string): string =>
  text.replace(/[^\w\-.~!$&'()*+,;=:@/?]+/g, percentEncode);

export const uriWithPointer = (base: string, pointer: string): string => `${base}#${encodeFragment(pointer)}`;
