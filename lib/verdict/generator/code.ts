/** JavaScript source. Only this module makes any, so no text from a schema becomes source without being quoted. */
class Code {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type { Code };
export type Scalar = string | number | bigint | boolean | null | undefined;

/** The template's own text is source. What is put into it is source only if it is `Code`, and otherwise a literal. */
export function js(template: TemplateStringsArray, ...parts: readonly (Code | Scalar)[]): Code {
  let text = template[0]!;
  parts.forEach(
    (part, index) => (text += (part instanceof Code ? part.text : literal(part)) + template[index + 1]!),
  );
  return new Code(text);
}

export const join = (parts: readonly Code[], separator: Code = js``): Code =>
  new Code(parts.map(({ text }) => text).join(separator.text));

/** The result is ASCII, and cannot end a script element or a comment even if it is pasted into one. */
function literal(value: Scalar): string {
  if (typeof value === "string") {
    return JSON.stringify(value).replace(
      /[<*\u007f-\uffff]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  }
  const text = typeof value === "bigint" ? `${value}n` : String(value);
  return text.startsWith("-") ? `(${text})` : text;
}

/** For source that the build made from our own modules. Nothing from a schema may be passed here. */
export const builtSource = (text: string): Code => new Code(text);

export const TRUE: Code = js`true`;
export const FALSE: Code = js`false`;

export function and(conditions: readonly Code[]): Code {
  const needed = conditions.filter((condition) => condition !== TRUE);
  return needed.length <= 1 ? (needed[0] ?? TRUE) : js`(${join(needed, js`&&`)})`;
}

export function or(conditions: readonly Code[]): Code {
  const needed = conditions.filter((condition) => condition !== FALSE);
  return needed.length <= 1 ? (needed[0] ?? FALSE) : js`(${join(needed, js`||`)})`;
}

export const unless = (condition: Code, statements: Code): Code =>
  condition === TRUE ? js`` : js`if(!${condition}){${statements}}`;

/** A statement that ends the function with `false` unless the condition holds. */
export const demand = (condition: Code): Code =>
  condition === TRUE ? js`` : js`if(!${condition})return false;`;
