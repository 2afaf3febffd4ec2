import { NUMBER, STRING } from "../../base/values/instance-type.ts";
import type { Numeric } from "../../base/values/multiple-of.ts";
import { installFormats } from "../catalog.ts";

const isInt32 = (value: Numeric): boolean =>
  value >= -(2 ** 31) && value < 2 ** 31 && (typeof value === "bigint" || Number.isInteger(value));

/** A double cannot hold the largest 64-bit integer, and `JSON.parse` rounds that to 2 ^ 63, so that double passes. */
const isInt64 = (value: Numeric): boolean =>
  value >= -(2 ** 63) &&
  (typeof value === "bigint" ? value < 2 ** 63 : value <= 2 ** 63 && Number.isInteger(value));

const isAnything = (): boolean => true;

/** The formats of every OpenAPI version. */
export const OPENAPI_FORMATS: readonly string[] = ["int32", "int64", "float", "double", "password"];

/** They are small, so they come with the OpenAPI entry points as well as with the other formats. */
export function installOpenApiFormats(): void {
  installFormats({ int32: isInt32, int64: isInt64, float: isAnything, double: isAnything }, NUMBER);
  installFormats({ password: isAnything, binary: isAnything }, STRING);
}
