import { isSchemaError } from "../../base/exceptions.ts";
import { childOf, frozen, isArray, isObject } from "../../base/values/json.ts";
import type { Position } from "../../documents/referencing/document.ts";
import { BODY, Content } from "./bodies/content.ts";
import { payloadOf } from "./bodies/payload.ts";
import type { Description } from "./description/description.ts";
import { isRequired } from "./description/slips.ts";
import { Findings, Refusal } from "./findings.ts";
import type { HeaderValues } from "./headers.ts";
import { isLocation } from "./parameters/parameter.ts";
import { declarationsIn, Parameters, type Declaration } from "./parameters/parameters.ts";
import { Responses } from "./responses.ts";
import { namesInTemplate } from "./routing/tree.ts";
import type { ApiOperation, Message, RequestResult } from "./types.ts";

interface DeclaredRequest {
  readonly parameters: Parameters;
  readonly content: Content;
  readonly needsBody: boolean;
}

/** An Operation Object. Each of its parts is compiled when it is first needed, and throws then if it has a fault. */
export class Operation {
  readonly method: string;
  readonly path: string;
  readonly #description: Description;
  readonly #position: Position;
  /** Its Path Item Object, and those that the `$ref` there leads to. */
  readonly #pathItems: readonly Position[];
  #summary: ApiOperation | undefined;
  #request: DeclaredRequest | undefined;
  #responses: Responses | undefined;
  #spanning: readonly boolean[] | undefined;

  constructor(
    description: Description,
    method: string,
    path: string,
    position: Position,
    pathItems: readonly Position[],
  ) {
    this.method = method;
    this.path = path;
    this.#description = description;
    this.#position = position;
    this.#pathItems = pathItems;
  }

  get summary(): ApiOperation {
    if (this.#summary) return this.#summary;
    const { value } = this.#position;
    const id = childOf(value, "operationId");
    const security = [value, this.#description.root.value]
      .map((holder) => childOf(holder, "security"))
      .find(isArray);
    return (this.#summary = frozen({
      method: this.method,
      path: this.path,
      operationId: typeof id === "string" ? id : undefined,
      // They are handed on as the document has them.
      security: (security?.filter(isObject) ?? []) as ApiOperation["security"],
    }));
  }

  get responses(): Responses {
    return (this.#responses ??= new Responses(this.#description, this.#position));
  }

  get takesBody(): boolean {
    return this.#declaredRequest().content.mediaTypes.length > 0;
  }

  /** Whether a variable of the path may hold slashes. No version of OpenAPI has that, but GitHub and AWS do. */
  spansSegments(index: number): boolean {
    try {
      this.#spanning ??= this.#variables().map(
        (variable) =>
          variable.endsWith("+") ||
          this.#declarations().some(
            ({ name, location, position }) =>
              name === variable && location === "path" && childOf(position.value, "x-multi-segment") === true,
          ),
      );
    } catch (error) {
      // The request is most likely not meant for this operation.
      if (!isSchemaError(error)) throw error;
      this.#spanning = [];
    }
    return this.#spanning[index] ?? false;
  }

  validateRequest(
    pathValues: readonly string[],
    query: string,
    headers: HeaderValues,
    message: Message,
  ): RequestResult {
    const { parameters, content, needsBody } = this.#declaredRequest();
    const findings = new Findings();
    const params = parameters.read(pathValues, query, headers, findings);
    const payload = payloadOf(message);
    const body = payload && content.read(payload, headers.get("content-type"), findings);
    if (!payload && needsBody) findings.refuse(BODY, new Refusal("required", "Missing the required body."));
    const { problems, unchecked, status } = findings;
    const operation = this.summary;
    return problems.length === 0
      ? { valid: true, status: undefined, operation, params, body, problems, unchecked }
      : { valid: false, status, operation, params, body, problems, unchecked };
  }

  /** Compiles all its parts, and gives the message of each fault. */
  findFaults(): string[] {
    const messages = new Set<string>();
    function attempt<T>(work: () => T): T | undefined {
      try {
        return work();
      } catch (error) {
        if (!isSchemaError(error)) throw error;
        return void messages.add(error.message);
      }
    }
    const contents = [
      attempt(() => this.#declaredRequest().content) ?? attempt(() => this.#requestBody().content),
      ...(attempt(() => this.responses.statuses) ?? []).map((status) =>
        attempt(() => this.responses.declaredFor(status).content),
      ),
    ];
    for (const mediaType of contents.flatMap((content) => content?.mediaTypes ?? []))
      attempt(() => mediaType.compiled());
    for (const { name, location } of attempt(() => this.#declarations()) ?? [])
      if (
        location === "path" &&
        ![`{${name}}`, `{${name}+}`].some((variable) => this.path.includes(variable))
      )
        messages.add(`The path has no variable for its parameter "${name}", which is never checked.`);
    return [...messages];
  }

  #variables(): string[] {
    return namesInTemplate(this.path.replace(/[?#].*/, ""));
  }

  #declarations(): Declaration[] {
    return declarationsIn(this.#description, [...this.#pathItems.toReversed(), this.#position]);
  }

  /** They are no parameters, but their names are taken. */
  #apiKeys(): Omit<Declaration, "position">[] {
    const description = this.#description;
    return this.summary.security.flatMap(Object.keys).flatMap((key) => {
      const schemes = description.field(description.field(description.root, "components"), "securitySchemes");
      const scheme = description.field(schemes, key)?.value;
      const [name, location] = [childOf(scheme, "name"), childOf(scheme, "in")];
      return typeof name === "string" && isLocation(location) ? { name, location } : [];
    });
  }

  #requestBody(): Omit<DeclaredRequest, "parameters"> {
    const body = this.#description.field(this.#position, "requestBody");
    const content = new Content(this.#description, body, "request");
    return { content, needsBody: content.mediaTypes.length > 0 && isRequired(body) };
  }

  #declaredRequest(): DeclaredRequest {
    if (this.#request) return this.#request;
    const declarations = this.#declarations();
    // AWS writes `{Key+}` in the path, and `Key` in the parameter.
    const variables = this.#variables().map((variable) =>
      declarations.some(({ name }) => name === variable) ? variable : variable.replace(/\+$/, ""),
    );
    const parameters = new Parameters(this.#description, declarations, variables, this.#apiKeys());
    return (this.#request = { parameters, ...this.#requestBody() });
  }
}
