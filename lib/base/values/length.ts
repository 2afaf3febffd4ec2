/** A string's length as JSON Schema counts it. It lies between half of `text.length` and all of it. */
export function codePointLength(text: string): number {
  let length = 0;
  for (let index = 0; index < text.length; length++) index += text.codePointAt(index)! > 0xffff ? 2 : 1;
  return length;
}
