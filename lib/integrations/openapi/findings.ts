import { LimitError } from "../../base/exceptions.ts";
import { shorten } from "../../features/errors/wording/words.ts";
import { childLocation } from "../../output/locations.ts";
import type { ApiProblem, MessagePart, UncheckedPart } from "./types.ts";

/** What a schema has no say in: a part is missing, cannot be decoded, or is past a limit. No message has a value. */
export class Refusal extends Error {
  readonly keyword: string;
  readonly params: Readonly<Record<string, unknown>>;
  readonly status: number;
  /** The field of a form that it is about. */
  field: string | undefined;

  constructor(keyword: string, message: string, params: Refusal["params"] = {}, status: number = 400) {
    super(message);
    this.keyword = keyword;
    this.params = params;
    this.status = status;
  }
}

export const malformed = (message: string): Refusal => new Refusal("syntax", message);

export const pastLimit = (limit: string, message: string, status?: number): Refusal =>
  new Refusal("limit", message, { limit }, status);

export const tooDeep = (most: number): Refusal =>
  pastLimit("maxNesting", `It is nested more than ${most} levels deep.`);

/** The limits of a validator that a client's value can reach. The others are the document's to answer for. */
const CLIENTS_LIMITS: Partial<Record<LimitError["limit"], string>> = {
  depth: "It is nested too deeply.",
  pattern: "It holds a string that is too long for its pattern.",
  contextualWork: "It needs too much work for the rules across its fields.",
};

/** A name that a client chose can be as long as the request. */
export const shown = (name: string): string => shorten(name, 200);

/** What has been found in one request or response. */
export class Findings {
  readonly problems: ApiProblem[] = [];
  readonly unchecked: UncheckedPart[] = [];
  status = 400;

  refuse(part: MessagePart, { keyword, message, params, status, field }: Refusal): void {
    const path = field === undefined ? [] : [shown(field)];
    const instanceLocation = path.reduce<string>((outer, key) => childLocation(outer, key), "");
    this.problems.push({ ...part, instanceLocation, path, schemaLocations: [], keyword, params, message });
    if (status !== 400) this.status = status;
  }

  /** Makes a problem of an error that is the sender's doing. Any other is thrown again. */
  blame(part: MessagePart, error: unknown): undefined {
    const message = error instanceof LimitError && CLIENTS_LIMITS[error.limit];
    if (message) this.refuse(part, pastLimit(error.limit, message));
    else if (error instanceof Refusal) this.refuse(part, error);
    else throw error;
  }
}
