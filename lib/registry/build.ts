import { compileSchema } from "../compiler/compiler.ts";
import { compiledFor } from "../compiler/direction.ts";
import { findCycle } from "../compiler/in-place.ts";
import { schemaLocation } from "../compiler/location.ts";
import type { SharedAst } from "../compiler/shared-ast.ts";
import type { Position } from "../documents/referencing/document.ts";
import type { Environment } from "../documents/referencing/environment.ts";
import type { Resolver } from "../documents/referencing/resolver.ts";
import { endlessCycle } from "../verdict/guards.ts";
import { Interpreter } from "../verdict/interpreter/interpreter.ts";
import { Admission } from "./admission.ts";
import { serializer } from "./serialization.ts";
import type { RegistryState } from "./state.ts";
import { tuning } from "./tuning.ts";
import { createValidator, type Validator } from "./validator.ts";

/** What all the validators of one environment share. */
const sharedWork = new WeakMap<
  Environment,
  { readonly interpreter: Interpreter; ast?: SharedAst | undefined }
>();

/** The validator for the schema at a position, or `undefined` if the resolver lacks a document. */
export function buildValidator(
  entry: Position | undefined,
  resolver: Resolver,
  state: RegistryState,
): Validator | undefined {
  if (entry === undefined) return undefined;
  const { environment } = resolver;
  const { settings } = environment;
  const { stages, customizing } = state;
  const work = sharedWork.get(environment) ?? {
    interpreter: new Interpreter(settings.limits, customizing?.guardsFor(environment)),
  };
  sharedWork.set(environment, work);
  const shared = (work.ast ??= tuning.SharedAst && new tuning.SharedAst());
  shared?.refresh(resolver);

  const admission = new Admission(resolver, shared, state);
  const compiled = compileSchema(entry, resolver, {
    settings,
    shared,
    rewrite: stages?.rewriteFor(settings),
    admit: (position) => admission.admit(position),
  });
  const { root, nodes } = compiled;
  if (resolver.missing.size > 0) {
    // What is missing may lie in a retrieved document that only shared nodes lead to.
    for (const [, source] of compiledFor(root).flatMap(({ links }) => links ?? []))
      if (source.origin !== undefined) resolver.unregistered.add(source);
    return undefined;
  }
  const cycle = settings.strict ? findCycle(nodes) : undefined;
  if (cycle) throw endlessCycle(cycle.map(schemaLocation));
  const validator = createValidator(
    compiled,
    work.interpreter,
    settings,
    serializer(entry, root, resolver, customizing?.storedExtras),
  );
  if (!resolver.isSpecial) shared?.keep(compiled, admission);
  return validator;
}
