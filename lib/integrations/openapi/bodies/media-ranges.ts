import { parse } from "content-type";

export const FORM = "application/x-www-form-urlencoded";
export const MULTIPART = "multipart/form-data";
export const OCTETS = "application/octet-stream";

/** A media type or a range of them. `type` and the names of the parameters are in lower case. */
export interface MediaRange {
  readonly type: string;
  readonly parameters: Readonly<Record<string, string>>;
}

export const mediaRangeOf = (text: string): MediaRange => parse(text);

/** Of a list with commas. */
export function mediaRangesIn(text: string): MediaRange[] {
  const ranges = [];
  for (let start = 0; start < text.length; start = ranges.at(-1)!.index + 1)
    ranges.push(parse(text, { comma: true, start }));
  return ranges;
}

/** Parsers differ on which of two parameters with one name counts, so they would read a body in different ways. */
export const isAmbiguous = (header: string): boolean =>
  [/;\s*charset\s*=/i, /;\s*boundary\s*=/i].some((parameter) => header.split(parameter).length > 2);

export const isJson = (type: string): boolean => type.endsWith("/json") || type.endsWith("+json");

/** What separates the values, in a media type that is a sequence of JSON values. */
export const separatorOf = (type: string): string | undefined =>
  /[/+]json-seq$/.test(type) ? "\x1e" : /\/(?:x-)?(?:jsonl|ndjson|jsonlines)$/.test(type) ? "\n" : undefined;

function specificityOf(range: string, type: string): number {
  if (range === type) return 4;
  if (range === "*/*" || range === "*") return 1;
  const [start, end, more] = range.split("*");
  if (end === undefined || more !== undefined || !type.startsWith(start!) || !type.endsWith(end)) return 0;
  return end === "" ? 2 : 3;
}

/**
 * How well a range fits a media type, where 0 is not at all. A parameter that differs rules it out, unless that is the
 * charset, and one that the type lacks only counts against it.
 */
export function fitOf(range: MediaRange, { type, parameters }: MediaRange): number {
  let fit = 1000 * specificityOf(range.type, type);
  if (fit === 0) return 0;
  for (const [name, value] of Object.entries(range.parameters)) {
    const given = parameters[name];
    if (given?.toLowerCase() === value.toLowerCase()) fit += 10;
    else if (given === undefined || name === "charset" || name === "boundary") fit--;
    else return 0;
  }
  return fit;
}
