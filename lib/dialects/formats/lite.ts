import { STRING } from "../../base/values/instance-type.ts";
import { installFormats, standardFormat } from "../catalog.ts";
import { isBase64, isJsonText } from "./content.ts";
import { liteFormats } from "./lite-table.ts";
import { installOpenApiFormats } from "./openapi.ts";

installOpenApiFormats();
installFormats(
  {
    ...liteFormats,
    base64: isBase64,
    byte: isBase64,
    json: (text: string) => isJsonText(text, undefined),
    "json@base64": (text: string) => isJsonText(text, "base64"),
  },
  STRING,
);

/** The check behind a standard format, for values of the type that it applies to. Standalone modules import it. */
export function getFormat(id: string): (value: never) => boolean {
  const format = standardFormat(id);
  if (!format) throw new TypeError(`No format "${id}" has been imported.`);
  return format.test;
}
