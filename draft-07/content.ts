// Draft-07 alone lets the content keywords assert (validation, section 8.2).

import { STRING } from "../lib/base/values/instance-type.ts";
import type { Json } from "../lib/base/values/json.ts";
import type { KeywordBody } from "../lib/dialects/ast.ts";
import type { CompileContext, Keyword } from "../lib/dialects/keyword.ts";

const isBase64 = (encoding: Json | undefined): boolean =>
  typeof encoding === "string" && encoding.toLowerCase() === "base64";

const contentKeyword = (
  checkFor: (value: string, context: CompileContext) => string | undefined,
): Keyword => ({
  appliesTo: STRING,
  isInformative: true,
  compile(value, context): KeywordBody {
    const { assertFormats, assertContent = assertFormats } = context.settings;
    const id = assertContent && typeof value === "string" ? checkFor(value, context) : undefined;
    return id && typeof value === "string"
      ? { kind: "format", name: value, format: context.standardFormat(id) }
      : { kind: "annotation", value };
  },
});

export const contentEncoding: Keyword = contentKeyword((encoding) =>
  isBase64(encoding) ? "base64" : undefined,
);

export const contentMediaType: Keyword = contentKeyword((mediaType, context) => {
  if (!/^application\/(?:[^;]*\+)?json\s*(?:;|$)/i.test(mediaType)) return undefined;
  const encoding = context.sibling("contentEncoding");
  return encoding === undefined ? "json" : isBase64(encoding) ? "json@base64" : undefined;
});
