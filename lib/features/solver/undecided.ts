/** A part of a question that has no answer. */
export interface Undecided {
  /** The URI of the schema or keyword, whose fragment is a JSON Pointer. */
  readonly location: string;
  readonly reason: string;
}
