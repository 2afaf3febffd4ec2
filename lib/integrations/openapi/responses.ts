import type { Position } from "../../documents/referencing/document.ts";
import { BODY, Content } from "./bodies/content.ts";
import { isJson, mediaRangeOf } from "./bodies/media-ranges.ts";
import { payloadOf } from "./bodies/payload.ts";
import { ownNamesIn, type Description } from "./description/description.ts";
import { Refusal, type Findings } from "./findings.ts";
import { headersOf } from "./headers.ts";
import { headersIn, type Parameter } from "./parameters/parameter.ts";
import type { ApiResponse } from "./types.ts";

interface DeclaredResponse {
  readonly headers: readonly Parameter[];
  readonly content: Content;
}

/** RFC 9110, section 6.4.1. */
export const hasContent = (method: string, status: number): boolean =>
  method !== "HEAD" && status >= 200 && status !== 204 && status !== 205 && status !== 304;

/** The key of a Responses Object that describes a status code, or a range of them. */
export const statusFor = (code: string, statuses: readonly string[]): string | undefined =>
  statuses.find((name) => name === code) ??
  statuses.find((name) => name.toUpperCase() === `${code[0]}XX`) ??
  statuses.find((name) => name === "default");

/** The Responses Object of an operation. */
export class Responses {
  /** As the document spells them. */
  readonly statuses: readonly string[];
  readonly #description: Description;
  readonly #position: Position | undefined;
  readonly #compiled = new Map<string, DeclaredResponse>();

  constructor(description: Description, operation: Position) {
    this.#description = description;
    this.#position = description.field(operation, "responses");
    this.statuses = ownNamesIn(this.#position);
  }

  /** Throws for a fault of the document. */
  declaredFor(status: string): DeclaredResponse {
    let response = this.#compiled.get(status);
    if (response === undefined) {
      const description = this.#description;
      const position = description.field(this.#position, status);
      const headers = position ? headersIn(description, position, "response") : [];
      this.#compiled.set(
        status,
        (response = { headers, content: new Content(description, position, "response") }),
      );
    }
    return response;
  }

  /** Checks a response to a request with this method, and gives its body. */
  read(method: string, response: ApiResponse, findings: Findings): unknown {
    const { statuses } = this;
    const code = String(response.status);
    const status = statusFor(code, statuses);
    if (status === undefined) {
      const declared = statuses.length > 0 ? `It has ${statuses.join(", ")}.` : "It has none.";
      const message = `The operation does not declare the status ${code}. ${declared}`;
      findings.refuse({ in: "status" }, new Refusal("status", message, { expected: statuses }));
      return undefined;
    }
    const { headers, content } = this.declaredFor(status);
    const given = headersOf(response.headers);
    for (const header of headers) {
      const text = given.get(header.name.toLowerCase());
      for (const value of text && header.isForEachLine ? text.split("\n") : [text])
        header.read(value, findings);
    }
    if (!hasContent(method, response.status)) return undefined;
    const contentType = given.get("content-type");
    // Empty text is a body too, if its type is given and is not JSON.
    const payload =
      payloadOf(response) ??
      (contentType && !isJson(mediaRangeOf(contentType).type) ? { raw: "" } : undefined);
    if (payload) return content.read(payload, contentType, findings);
    if (content.mediaTypes.some((mediaType) => mediaType.compiled().check))
      findings.refuse(BODY, new Refusal("required", "Missing the required body."));
    return undefined;
  }
}
