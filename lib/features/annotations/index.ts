export { annotate } from "./annotate.ts";

export type { Annotation, Annotations } from "./annotations.ts";
