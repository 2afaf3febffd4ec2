/** Only the verdict. */
export const FLAG = "FLAG";
/** A flat list of errors or of annotations. */
export const BASIC = "BASIC";
/** Errors or annotations, nested as the schema is, without the levels that add nothing. */
export const DETAILED = "DETAILED";
/** The result of every schema and keyword, passing or failing. */
export const VERBOSE = "VERBOSE";

export type OutputFormat = typeof FLAG | typeof BASIC | typeof DETAILED | typeof VERBOSE;

export const OUTPUT_FORMATS: readonly OutputFormat[] = [FLAG, BASIC, DETAILED, VERBOSE];

/** The result of one schema or keyword on one value (core, section 12). */
export interface OutputUnit {
  valid: boolean;
  /** A JSON Pointer along the path that was taken through the schema, `$ref` included. */
  keywordLocation: string;
  /** The canonical URI of the keyword. */
  absoluteKeywordLocation?: string;
  /** A JSON Pointer into the instance. */
  instanceLocation: string;
  error?: string;
  errors?: OutputUnit[];
  annotation?: unknown;
  annotations?: OutputUnit[];
}

/** The root unit. In the FLAG format it has nothing but `valid`. */
export interface Output extends Partial<OutputUnit> {
  valid: boolean;
  /** Present if a limit kept errors or annotations out. The verdict is right all the same. */
  truncated?: true;
}

/** A schema or a keyword that is applied to a value. */
export interface Evaluation extends Readonly<
  Required<Pick<OutputUnit, "keywordLocation" | "absoluteKeywordLocation" | "instanceLocation">>
> {
  readonly instance: unknown;
}

export interface KeywordEvaluation extends Evaluation {
  readonly keyword: string;
}

/** How it went. A failure that only comes from a subschema has no `error` of its own. */
export type Outcome = Readonly<Pick<OutputUnit, "valid" | "error" | "annotation">>;

/** Is told of every schema and keyword that VERBOSE output holds, in order. */
export interface EvaluationPlugin {
  beforeSchema?(evaluation: Evaluation): void;
  beforeKeyword?(evaluation: KeywordEvaluation): void;
  afterKeyword?(evaluation: KeywordEvaluation, outcome: Outcome): void;
  afterSchema?(evaluation: Evaluation, outcome: Outcome): void;
}

export interface ValidationOptions {
  readonly outputFormat?: OutputFormat | undefined;
  readonly plugins?: readonly EvaluationPlugin[] | undefined;
  /** Replaces `limits.maxErrors` for this call. */
  readonly maxErrors?: number | undefined;
}
