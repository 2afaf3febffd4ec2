import type { Problem } from "../../output/problem.ts";

/** A `Headers`, or an object as Node gives, with names in any case. */
export type HeaderSource =
  Headers | Readonly<Record<string, string | number | readonly string[] | undefined>>;

export interface Message {
  readonly headers?: HeaderSource | undefined;
  /** A parsed value or a `FormData`. */
  readonly body?: unknown;
  /** Text or bytes, to be read by the content type. It counts only without `body`. */
  readonly rawBody?: string | Uint8Array | ArrayBuffer | null | undefined;
}

export interface ApiRequest extends Message {
  readonly method: string;
  /** The path and query as they were sent, or an absolute URL. */
  readonly url: string | URL;
}

export interface ApiResponse extends Message {
  readonly status: number;
}

export interface ApiOperation {
  /** In upper case. */
  readonly method: string;
  /** The template, as the document has it. */
  readonly path: string;
  readonly operationId: string | undefined;
  /** Its own requirements, or else the document's. Any one of them will do. They are not checked. */
  readonly security: readonly Readonly<Record<string, readonly string[]>>[];
}

export type ParameterLocation = "path" | "query" | "header" | "cookie" | "querystring";

/** The values, by the declared names of their parameters. */
export type ApiParams = Readonly<Record<ParameterLocation, Record<string, unknown>>>;

/** A part of a request or a response. */
export interface MessagePart {
  readonly in: ParameterLocation | "body" | "method" | "status";
  /** That of the parameter or the header. */
  readonly name?: string;
}

/** Its `path` and `instanceLocation` start at the parameter's value, or at the body. */
export interface ApiProblem extends Problem, MessagePart {}

/** A part that has a schema but could not be read. In a form, `name` is that of the field. */
export interface UncheckedPart extends MessagePart {
  readonly reason: string;
}

export interface ResponseResult {
  readonly valid: boolean;
  readonly operation: ApiOperation | undefined;
  readonly body: unknown;
  readonly problems: ApiProblem[];
  readonly unchecked: UncheckedPart[];
}

interface ValidRequest extends ResponseResult {
  readonly valid: true;
  readonly status: undefined;
  readonly operation: ApiOperation;
  readonly params: ApiParams;
}

interface InvalidRequest extends ResponseResult {
  readonly valid: false;
  /** 400, 404, 405 or 415. An adapter may also give 413. */
  readonly status: number;
  readonly params: ApiParams;
}

export type RequestResult = ValidRequest | InvalidRequest;

/** Something in the document that keeps an operation from being checked. */
export interface ApiFault {
  /** `undefined` for a fault of the whole path. */
  readonly method: string | undefined;
  readonly path: string;
  readonly message: string;
}

/** The first two throw only for a fault of the document, and only in the part of it that they need. */
export interface Api {
  readonly validateRequest: (request: ApiRequest) => RequestResult;
  readonly validateResponse: (
    request: Pick<ApiRequest, "method" | "url" | "headers">,
    response: ApiResponse,
  ) => ResponseResult;
  /** Compiles every operation now, and lists what cannot be. */
  readonly findFaults: () => ApiFault[];
}
