// The issues of Standard Schema, as a projection of the result tree. A form shows an issue beside the field that its
// path names. So a missing member has an issue of its own, and of a union only the branches that are meant have any.

import { scalarKey } from "../base/values/equality.ts";
import { typeOf } from "../base/values/instance-type.ts";
import { childOf, isObject, type Json } from "../base/values/json.ts";
import { memberOf } from "../base/values/members.ts";
import type { NodeOf, SchemaNode } from "../dialects/ast.ts";
import { factsOf } from "../verdict/optimizer/facts.ts";
import type { Planner } from "../verdict/optimizer/planner.ts";
import { keywordMessage, notAmong, rejectionMessage } from "./messages.ts";
import type { Key, SchemaResult } from "./reporter/results.ts";

export interface Issue {
  readonly message: string;
  readonly path: readonly Key[];
}

export const IS_REQUIRED = "is required";

export const errorMessageOf = ({ keywords }: SchemaNode): Json | undefined =>
  keywords.find(
    (node): node is NodeOf<"annotation"> => node.kind === "annotation" && node.keyword === "errorMessage",
  )?.value;

/** The text that an `errorMessage` has for a keyword, or for the member or item at fault under that. */
function authorsText(messages: Json | undefined, keyword: string, key?: Key): string | undefined {
  const entry = childOf(messages, keyword);
  return [messages, entry, childOf(entry, String(key)), childOf(messages, "_")].find(
    (text) => typeof text === "string",
  );
}

/** The branches that the value's type and tags leave. If a tag selects none of several, that tag and its message. */
function narrowed(
  branches: readonly SchemaNode[],
  value: unknown,
  planner: Planner,
): [SchemaNode[], tag?: string, message?: string] {
  const tagOf = (branch: SchemaNode, name: string) => factsOf(planner.plan(branch)).tags.get(name);
  let meant = branches.filter((branch) => factsOf(planner.plan(branch)).types & typeOf(value));
  let wrong: [tag: string, message: string] | undefined;
  if (!isObject(value)) return [meant];
  // A constant is more likely to be the tag than a list of values is.
  const candidates = meant.length > 1 ? [...factsOf(planner.plan(meant[0]!)).tags] : [];
  for (const [name] of candidates.sort(([, a], [, b]) => a.values.length - b.values.length)) {
    const tags = meant.map((branch) => tagOf(branch, name));
    if (!tags.every((tag) => tag !== undefined)) continue;
    const member = scalarKey(memberOf(value, name));
    const selected = meant.filter((_, index) =>
      member === undefined ? !tags[index]!.isRequired : tags[index]!.values.includes(member),
    );
    if (selected.length > 0) meant = selected;
    // A tag's values are constants of the schema.
    else
      wrong ??= [
        name,
        member === undefined
          ? IS_REQUIRED
          : notAmong([...new Set(tags.flatMap(({ values }) => values as Json[]))]),
      ];
  }
  return meant.length > 1 && wrong ? [[], ...wrong] : [meant];
}

export function issuesOf(root: SchemaResult, planner: Planner): Issue[] {
  const issues: Issue[] = [];

  /** `voice` has an author's words, which stand for all the issues below its path that have none of their own. */
  function add(message: string, path: readonly Key[], voice: Issue | undefined): void {
    const issue = voice ?? { message, path };
    const last = issues.at(-1);
    if (last?.message !== voice?.message || last?.path !== issue.path) issues.push(issue);
  }

  function visit(at: SchemaResult, path: readonly Key[], inherited: Issue | undefined): void {
    const messages = errorMessageOf(at.schema);
    if (at.schema.rejectsAll) add(rejectionMessage(at), path, inherited);
    for (const result of at.keywords) {
      const { node, keyword, fault, children } = result;
      // A subschema that fails evaluates nothing, so its members would pass for unknown ones.
      if (
        node.kind === "unevaluated" &&
        at.keywords.some((other) => other.children.some(({ key }) => key === undefined))
      )
        continue;
      const voiceFor = (key?: Key, own: readonly Key[] = path): Issue | undefined => {
        const message = authorsText(messages, keyword, key);
        return message === undefined ? inherited : { message, path: own };
      };
      /** Words for this object go to its member, where a form shows them. */
      function addAt(name: Key, message: string, key: Key = name): void {
        const voice = voiceFor(key);
        const own = [...path, name];
        add(message, own, voice?.path === path ? { ...voice, path: own } : voice);
      }

      const isUnion = node.kind === "anyOf" || node.kind === "oneOf";
      const [meant, tag, ofTag] =
        isUnion && fault?.length === 0 ? narrowed(node.schemas, at.value, planner) : [];
      const shown =
        meant?.length || ofTag ? children.filter(({ schema }) => meant!.includes(schema)) : children;
      if (ofTag) addAt(tag!, ofTag);
      else if (node.kind === "required") for (const name of fault ?? []) addAt(name, IS_REQUIRED);
      else if (node.kind === "dependencies")
        for (const name of fault?.slice(1) ?? []) addAt(name, IS_REQUIRED, fault![0]);
      // A limit may have kept the branch out.
      else if (fault && (meant?.length !== 1 || shown.length === 0))
        add(keywordMessage(result), path, voiceFor());
      for (const child of shown) {
        const { key, schema } = child;
        const own = key === undefined ? path : [...path, key];
        const isForChild =
          schema.rejectsAll || childOf(childOf(messages, keyword), String(key)) !== undefined;
        visit(child, own, voiceFor(key, isForChild ? own : path));
      }
    }
  }

  visit(root, [], undefined);
  return issues;
}
