// `errorMessage`, from `ajv-errors`. It decides no verdict, so it compiles to an annotation. The error engine acts on
// it in `errors/replacing.ts`.

import { isComposite } from "../../../base/values/members.ts";
import type { KeywordBody, KeywordNode, SchemaNode } from "../../../dialects/ast.ts";
import type { DataPointer } from "../../../dialects/data-references/reference.ts";
import { reaching } from "../../../features/transform/reach.ts";
import { pointerIn } from "../data/operand.ts";
import type { PluginKeyword } from "./recognition.ts";

/** Text, and the pointers whose values are written between. */
export type Template = readonly (string | DataPointer)[];

export type Templates = ReadonlyMap<string, Template>;

export interface Messages {
  /** For the errors of the schema's own keywords. With only `_` it is empty, which shows under `singleError`. */
  readonly keywords: Templates | undefined;
  /** For `dependencies` and `required`, by the property that an error is about. */
  readonly byProperty: readonly (readonly [keyword: string, param: string, Templates])[];
  /** For all errors at or under a member or an item. */
  readonly properties: Templates | undefined;
  readonly items: Templates | undefined;
  /** For all other errors in the schema. */
  readonly rest: Template | undefined;
  /** The options `keepErrors` and `singleError`. */
  readonly keepsErrors: boolean;
  readonly separator: string | undefined;
}

const known = new WeakMap<object, Messages>();

export const messagesOf = (node: KeywordNode): Messages | undefined => known.get(node);

export const hasMessages = ({ keywords }: SchemaNode): boolean => keywords.some(messagesOf);

export const reachesMessages = /* @__PURE__ */ reaching((node) => known.has(node));

/** Whether a schema leads to messages that act on the errors before it even where its own value is valid. */
export const reachesOuterMessages = /* @__PURE__ */ reaching((node) => {
  const messages = messagesOf(node);
  return !!(messages?.properties ?? messages?.items ?? (messages?.separator && messages.keywords));
});

const PARAMS = { dependencies: "property", required: "missingProperty" };

type Given = Readonly<Record<string, unknown>>;

function read(value: unknown, schema: SchemaNode): Omit<Messages, "keepsErrors" | "separator"> {
  const template = (text: unknown): Template =>
    String(text)
      .split(/\$\{([^}]+)\}/)
      .flatMap((part, index) => (index % 2 === 1 ? pointerIn(schema, part) : part || []));
  const templates = (entries: [string, unknown][]): Templates =>
    new Map(entries.map(([name, text]) => [name, template(text)]));
  const listed = (given: unknown): Templates | undefined =>
    isComposite(given) ? templates(Object.entries(given)) : undefined;

  const { properties, items, _: rest, ...own }: Given = isComposite(value) ? value : { _: value };
  const texts = Object.entries(own).filter(([, text]) => typeof text === "string");
  return {
    keywords: texts.length > 0 || (isComposite(value) && rest !== undefined) ? templates(texts) : undefined,
    byProperty: Object.keys(own).flatMap((keyword) => {
      const given = listed(own[keyword]);
      return given ? [[keyword, PARAMS[keyword as keyof typeof PARAMS], given] as const] : [];
    }),
    properties: listed(properties),
    items: listed(items),
    rest: rest ? template(rest) : undefined,
  };
}

export const errorMessage: PluginKeyword = {
  schemaTypes: "string,object",
  sample: { type: "first", minimum: "second" },
  writes: /^assign\("item"\.emUsed,true\)$/m,
  implement(written) {
    // It writes a last loop to drop the errors that it has used, and a statement that appends the separator.
    const keepsErrors = !/^if\(!"item"\.emUsed\)$/m.test(written);
    const [, quoted] = /^code\("result" \+= ("(?:[^"\\]|\\.)*")\)$/m.exec(written) ?? [];
    const separator: string | undefined = quoted && JSON.parse(quoted);
    return ({ value, context }) => {
      const body: KeywordBody = { kind: "annotation", value: null };
      known.set(body, { ...read(value, context.node), keepsErrors, separator });
      return body;
    };
  },
};
