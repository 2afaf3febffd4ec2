// Without a mapping, the name of a schema is its tag. So where a schema gets another name, a mapping has the old one.

import { childOf, isArray } from "../../../base/values/json.ts";
import { groupBy } from "../../../base/values/grouping.ts";
import type { Components } from "./components.ts";
import { inlinedChain, Item, membersOf, Reference, type Member, type Members } from "./graph.ts";
import { ownNameOf } from "./names.ts";

/** The schemas that the members of a list refer to. */
const targetsIn = (list: Member | undefined): Item[] =>
  Array.from(membersOf(list).values()).flatMap(
    (member) => (member instanceof Item && member.edge?.target) || [],
  );

export function keepTags(items: readonly Item[], components: Components): void {
  const schemas = items.filter(({ shape }) => shape === "schema");
  const heirs = groupBy(
    schemas.flatMap((heir) => targetsIn(heir.members.get("allOf")).map((parent) => ({ heir, parent }))),
    ({ parent }) => components.destinationOf(parent),
  );

  function descendantsOf(parent: Item): Item[] {
    const family = new Set([parent]);
    for (const member of family) for (const { heir } of heirs.get(member) ?? []) family.add(heir);
    return [...family].slice(1).flatMap((heir) => components.of(heir)?.namesake ?? []);
  }

  for (const schema of schemas) {
    const discriminator = schema.members.get("discriminator");
    if (!(discriminator instanceof Item)) continue;
    const branches = ["oneOf", "anyOf"].flatMap((name) => targetsIn(schema.members.get(name)));
    const alternatives =
      branches.length > 0 ? branches : [components.of(schema)?.namesake ?? [], descendantsOf(schema)].flat();
    mapRenamed(inlinedChain(discriminator).at(-1)!, alternatives, components);
  }
}

function mapRenamed(discriminator: Item, alternatives: readonly Item[], components: Components): void {
  const { position: at, members, isOwn } = discriminator;
  const componentOf = (item: Item) => components.of(components.destinationOf(item));
  const names = new Set(alternatives.map((item) => componentOf(item)?.name));
  const renamed = new Map<string, Item>();
  for (const item of alternatives) {
    const tag = ownNameOf(item);
    if (!item.isOwn && !names.has(tag) && !renamed.has(tag)) renamed.set(tag, item);
  }
  if (renamed.size === 0) return;

  const follow = (member: Member): Member => {
    const target = typeof member === "string" && renamed.get(member);
    return target ? new Reference({ at, target }) : member;
  };
  const mapping: Members = new Map(
    Array.from(membersOf(members.get("mapping")), ([tag, to]) => [tag, follow(to)]),
  );
  const fallback = members.get("defaultMapping");
  if (fallback !== undefined) members.set("defaultMapping", follow(fallback));

  const mapped = new Set(
    Array.from(mapping.values(), (to) =>
      to instanceof Reference && to.edge.target ? components.destinationOf(to.edge.target) : to,
    ),
  );
  for (const [tag, target] of renamed) {
    const content = components.destinationOf(target);
    const component = components.of(content);
    if (mapping.has(tag) || mapped.has(content) || (component && mapped.has(component.name))) continue;
    // The name that the entry document gives a file is its tag. Only a component of another document has two.
    if (component?.isDeclared && !/^\/components\/schemas\/[^/]*$/.test(target.position.pointer)) continue;
    if (excludes(content, members.get("propertyName"), tag)) continue;
    mapping.set(tag, new Reference({ at, target }));
    if (component?.isDeclared && !mapping.has(component.name))
      mapping.set(component.name, new Reference({ at, target }));
  }
  if (mapping.size === 0) return;
  const item = new Item({ ...at, value: {} }, "mapping", isOwn);
  for (const [tag, to] of mapping) item.members.set(tag, to);
  members.set("mapping", item);
}

/** Whether a schema pins the property to other values, so that its name never was its tag. */
function excludes({ position }: Item, property: Member | undefined, tag: string): boolean {
  const pinned =
    typeof property === "string" ? childOf(childOf(position.value, "properties"), property) : undefined;
  const constant = childOf(pinned, "const");
  const values = constant === undefined ? childOf(pinned, "enum") : [constant];
  return isArray(values) && !values.includes(tag);
}
