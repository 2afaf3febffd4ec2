// A Schema Object may name any draft. Formats assert, and patterns must not stall on what a client sends.
import "../../../index.ts";
import "../../../openapi-3-0/index.ts";
import "../../../openapi-3-1/index.ts";
import "../../../openapi-3-2/index.ts";

export { assertResponse, type AssertResponseOptions } from "./adapters/assert-response.ts";
export { expressMiddleware, type ApiError, type ExpressOptions } from "./adapters/express.ts";
export { fetchHandler } from "./adapters/fetch.ts";
export type { AdapterOptions } from "./adapters/gate.ts";
export { compileApi, loadApi } from "./api.ts";
export type { ApiOptions } from "./options.ts";
export type {
  Api,
  ApiFault,
  ApiOperation,
  ApiParams,
  ApiProblem,
  ApiRequest,
  ApiResponse,
  RequestResult,
  ResponseResult,
  UncheckedPart,
} from "./types.ts";
