// The steps of `errorMessage`. The first notes where a schema's errors begin, and the last replaces some of them.
// An error that has been replaced stays in the list until the search ends, so that no position moves.

import { addTo } from "../../../base/values/grouping.ts";
import { isObject } from "../../../base/values/json.ts";
import type { Frame } from "../../../output/faults/frame.ts";
import type { Runner } from "../../../output/faults/steps.ts";
import { childLocation } from "../../../output/locations.ts";
import { operandAt } from "../data/operand.ts";
import type { Messages, Template, Templates } from "../plugins/error-message.ts";
import { ajvRunner } from "./calls.ts";
import {
  isReplaceable,
  type ErrorPlace,
  type ErrorTree,
  type ListPosition,
  type ReplaceableError,
} from "./error-tree.ts";
import { CALLED, type AjvSearch, type AjvSite } from "./search.ts";

const starts = new WeakMap<Frame, ListPosition>();

/** Messages see no error from outside Ajv's function, so the frames that start one are noted too. */
export const startRunner = (hasMessages: boolean): Runner =>
  ajvRunner((at, { errors: list }) => {
    if (list.length > 0 && (hasMessages || at.edge.path === CALLED))
      starts.set(at, { list, index: list.length });
    return true;
  });

/** Where a frame's errors begin in the list that the search has now. */
function startOf(at: Frame, { errors: list }: AjvSearch): ListPosition {
  const start = starts.get(at);
  return start?.list === list ? start : { list, index: 0 };
}

function functionFrameOf(from: Frame): Frame {
  let at = from;
  while (at.edge.path !== CALLED) at = at.parent!;
  return at;
}

/**
 * Whether the plugin's messages reach the errors of a value's members and items. They do for the value that a function
 * is called with, and below the root along names and indexes that the schema spells out. Programs get Ajv's own errors
 * elsewhere, as in the items of a list, and may count on those.
 */
function reachesChildren(from: Frame, called: Frame): boolean {
  if (from.depth === called.depth) return true;
  for (let at = from; at !== called; at = at.parent!) if (at.edge.segment === undefined) return false;
  return called.depth === 0 && called.pointer === "";
}

/** Replaces errors in one frame. */
class Replacement {
  readonly #at: Frame;
  readonly #search: AjvSearch;
  readonly #site: AjvSite;
  readonly #tree: ErrorTree;
  readonly #place: ErrorPlace;
  readonly #own: readonly ReplaceableError[];

  constructor(at: Frame, search: AjvSearch, site: AjvSite) {
    // A search has one if its schema leads to a message.
    const tree = search.tree!;
    [this.#at, this.#search, this.#site, this.#tree, this.#place] = [
      at,
      search,
      site,
      tree,
      tree.placeOf(at),
    ];
    this.#own = search.errors.slice(startOf(at, search).index).filter(isReplaceable);
  }

  #fill(template: Template): string {
    const { context } = this.#search;
    return template.reduce<string>(
      (text, part) =>
        text + (typeof part === "string" ? part : JSON.stringify(operandAt(part, this.#at, context))),
      "",
    );
  }

  #replace(errors: ReplaceableError[], message: string, child?: string): void {
    for (const error of errors) error.emUsed = true;
    const error = this.#search.tell(this.#site, this.#at, { params: { errors }, message });
    if (child !== undefined) error.instancePath = childLocation(error.instancePath, child);
  }

  /** The errors of the schema's own keywords, grouped by `nameOf` in the order of the messages that they have. */
  #groups(
    templates: Templates,
    nameOf: (error: ReplaceableError) => unknown,
  ): [errors: ReplaceableError[], message: string][] {
    const path = this.#at.route.schemaPath;
    const groups = new Map<unknown, ReplaceableError[]>();
    for (const error of this.#own) {
      const { schemaPath, emUsed } = error;
      const isHere = !emUsed && this.#tree.placeOfError(error) === this.#place;
      if (isHere && schemaPath.lastIndexOf("/") === path.length && schemaPath.startsWith(path))
        addTo(groups, nameOf(error), error);
    }
    return [...templates].flatMap(([name, template]) =>
      groups.has(name) ? [[groups.get(name)!, this.#fill(template)]] : [],
    );
  }

  ofKeywords(templates: Templates, separator: string | undefined): void {
    const groups = this.#groups(templates, ({ keyword }) => keyword);
    if (separator === undefined) for (const group of groups) this.#replace(...group);
    // The plugin tells the single error even if it has nothing to say.
    else
      this.#replace(
        groups.flatMap(([errors]) => errors),
        groups.reduce((text, [, message]) => text + (text && separator) + message, ""),
      );
  }

  byProperty(keyword: string, param: string, templates: Templates): void {
    const nameOf = (error: ReplaceableError): unknown =>
      error.keyword === keyword && String(error.params[param]);
    for (const group of this.#groups(templates, nameOf)) this.#replace(...group);
  }

  /** These take errors from wherever in the function they have come. */
  ofChildren(templates: Templates, start: ListPosition): void {
    for (const [name, template] of templates) {
      const errors = this.#place.children.get(name)?.errorsFrom(start) ?? [];
      if (errors.length > 0) this.#replace(errors, this.#fill(template), name);
    }
  }

  ofRest(template: Template, takesChildren: boolean): void {
    const path = `${this.#at.route.schemaPath}/`;
    const isWithin = (error: ReplaceableError): boolean => {
      let place = this.#tree.placeOfError(error);
      while (takesChildren && place && place !== this.#place) place = place.parent;
      return place === this.#place;
    };
    const errors = this.#own.filter(
      (each) => !each.emUsed && each.schemaPath.startsWith(path) && isWithin(each),
    );
    if (errors.length > 0) this.#replace(errors, this.#fill(template));
  }
}

/** It never fails, since the errors that it replaces have failed their schemas. */
export const replacingRunner = (messages: Messages, site: AjvSite): Runner =>
  ajvRunner((at, search) => {
    const called = functionFrameOf(at);
    const start = startOf(called, search);
    if (start.index === search.errors.length) return true;
    const replacement = new Replacement(at, search, site);
    const children = Array.isArray(at.value) ? messages.items : isObject(at.value) && messages.properties;
    const takesChildren = reachesChildren(at, called);
    search.dropsReplaced ||= !messages.keepsErrors;
    if (messages.keywords) replacement.ofKeywords(messages.keywords, messages.separator);
    for (const entry of messages.byProperty) replacement.byProperty(...entry);
    if (children && takesChildren) replacement.ofChildren(children, start);
    if (messages.rest) replacement.ofRest(messages.rest, takesChildren);
    return true;
  });
