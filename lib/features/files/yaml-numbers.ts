// The parser takes more for numbers in YAML 1.1 than that version does, such as `09`, `08:00` and `1e3`. These tags
// replace its own. Where the specification's patterns and PyYAML differ, as for `1.2.3` and `-.5`, they follow PyYAML.

import type { ScalarTag, Tags } from "yaml";

const INT = "tag:yaml.org,2002:int";
const FLOAT = "tag:yaml.org,2002:float";

const BASE_60 = "(?::[0-5]?\\d)+";
const EXPONENT = "(?:[eE][-+]\\d+)?";

const oneOf = (...forms: string[]): RegExp => new RegExp(`^(?:${forms.join("|")})$`);

/** Without its sign and its underscores. */
const magnitudeOf = (text: string): string => text.replace(/^[-+]|_/g, "");

const fromBase60 = (text: string): bigint =>
  text.split(":").reduce((sum, digits) => sum * 60n + BigInt(digits), 0n);

function resolveInteger(text: string): bigint {
  const value = fromBase60(magnitudeOf(text).replace(/^0(?=\d)/, "0o"));
  return text.startsWith("-") ? -value : value;
}

/** A fraction in base 60, such as `1:30.5`, as a decimal literal. Any other text stays as it is. */
export const inBase10 = (text: string): string =>
  text.replace(
    /^([-+]?)(\d+(?::\d+)+)(?=\.\d*$)/,
    (_, sign: string, whole: string) => sign + fromBase60(whole),
  );

function resolveFloat(text: string, onError: (message: string) => void): number {
  const magnitude = inBase10(magnitudeOf(text)).toLowerCase();
  if (magnitude === ".nan") return NaN;
  const value =
    magnitude === ".inf"
      ? Infinity
      : magnitude
          .split(":")
          .reduce((sum, digits) => sum * 60 + (/^[\d.]/.test(digits) ? Number(digits) : NaN), 0);
  if (Number.isNaN(value)) onError("this is no value of the type !!float");
  return text.startsWith("-") ? -value : value;
}

const NUMBERS: readonly ScalarTag[] = [
  {
    tag: INT,
    default: true,
    test: oneOf(`[-+]?(?:0b_*[01][01_]*|0[0-7_]*|0x_*[\\da-fA-F][\\da-fA-F_]*|[1-9][\\d_]*(?:${BASE_60})?)`),
    resolve: resolveInteger,
  },
  {
    tag: FLOAT,
    default: true,
    test: oneOf(
      `[-+]?\\d[\\d_]*(?:\\.[\\d_]*${EXPONENT}|${BASE_60}\\.[\\d_]*)`,
      `\\.\\d[\\d_]*${EXPONENT}`,
      "[-+]?\\.(?:inf|Inf|INF)",
      "\\.(?:nan|NaN|NAN)",
    ),
    resolve: resolveFloat,
  },
  // After an explicit `!!float`, any spelling will do.
  { tag: FLOAT, resolve: resolveFloat },
];

/** For the parser's `customTags`. It asks for each document, whose version shows in its having numbers in base 60. */
export function withYaml11Numbers(tags: Tags): Tags {
  if (!tags.some((tag) => typeof tag === "object" && tag.format === "TIME")) return tags;
  return [
    ...tags.filter((tag) => typeof tag === "string" || (tag.tag !== INT && tag.tag !== FLOAT)),
    ...NUMBERS,
  ];
}
