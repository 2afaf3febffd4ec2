import { describeFaults, InvalidSchemaError } from "../base/exceptions.ts";
import { DEFAULT_SETTINGS } from "../base/settings.ts";
import { isArray, isObject, type Json } from "../base/values/json.ts";
import { compileSchema } from "../compiler/compiler.ts";
import type { SharedAst } from "../compiler/shared-ast.ts";
import type { Dialect } from "../dialects/dialect.ts";
import { isMarked, refuseOddities } from "../documents/intake/oddities.ts";
import {
  isKnown,
  locationOf,
  rootOf,
  type Position,
  type Resource,
} from "../documents/referencing/document.ts";
import type { Lookup, Resolver } from "../documents/referencing/resolver.ts";
import { schemasFrom } from "../documents/referencing/walk.ts";
import type { Guards } from "../verdict/guards.ts";
import { Interpreter } from "../verdict/interpreter/interpreter.ts";
import { metaFaults } from "./meta-faults.ts";
import { builtInMetaValidator } from "./meta-validators.ts";
import type { RegistryState } from "./state.ts";
import { tuning } from "./tuning.ts";
import { createValidator, type Validator } from "./validator.ts";

/** Checks resources before they are compiled: against their meta-schemas, and for what `strict` refuses. */
export class Admission {
  readonly passed: Resource[] = [];
  /** Those of the meta-schemas that are not built in. */
  readonly lookups: Lookup[] = [];
  readonly #resolver: Resolver;
  readonly #shared: SharedAst | undefined;
  readonly #GuardsClass: typeof Guards | undefined;
  readonly #searched = new Set<Json>();
  readonly #validated = new Set<Json>();
  readonly #checkStrictly: ((starts: readonly Position[]) => Position[]) | undefined;
  readonly #metaValidators = new Map<string, Validator | undefined>();
  /** For each meta-schema that is being compiled, the schemas that it reaches and is to judge itself. */
  readonly #waiting = new Map<string, Position[]>();

  constructor(resolver: Resolver, shared: SharedAst | undefined, { stages, customizing }: RegistryState) {
    const { settings, extensions } = resolver.environment;
    this.#checkStrictly = settings.strict ? stages!.strictChecker(extensions.formats) : undefined;
    this.#resolver = resolver;
    this.#GuardsClass = customizing?.guardsFor(resolver.environment);
    this.#shared = shared;
  }

  /** A schema document is checked whole. Of one that only holds schemas, those that are used are. */
  admit(position: Position): Position[] {
    const { resource } = position;
    const { source, root, holdsParts, embedded } = resource.document;
    if (source.isBuiltIn) return [];
    const { settings } = this.#resolver.environment;
    const top = !holdsParts
      ? rootOf(root)
      : resource === root
        ? position
        : rootOf(resource.coveredBy ?? resource);

    // What is odd about a document that has been admitted is harmless, unless a reference leads into it.
    for (const start of this.#shared?.admitted.has(top.resource) ? [position] : [top, position]) {
      if (this.#searched.has(start.value) || !isMarked(start.value)) continue;
      const schemas = schemasFrom(start);
      for (const { value } of schemas) this.#searched.add(value);
      refuseOddities(schemas, settings.strict ? "strict" : "compiling");
    }
    if (settings.validateSchemas && !this.#validated.has(top.value)) {
      this.#validated.add(top.value);
      this.#validate(top);
      for (const other of holdsParts ? [] : embedded.values())
        if (!other.coveredBy) this.#validate(rootOf(other));
    }
    // A reference can make a schema of what lies under an unknown keyword, where no walk from the top goes.
    return this.#checkStrictly?.([top, position]) ?? [];
  }

  #validate(position: Position): void {
    const { settings } = this.#resolver.environment;
    const { resource, pointer, value } = position;
    const { dialect } = resource;
    if (
      !isKnown(dialect) ||
      this.#shared?.admitted.has(resource) ||
      this.#waiting.get(dialect.metaSchemaUri)?.push(position)
    )
      return;
    const check =
      tuning.metaChecks?.get(dialect.metaSchemaUri) ??
      this.#metaValidator(dialect.metaSchemaUri, resource)?.is;
    if (!check) return;
    const schema = asShownToMetaSchema(position, settings.$data ? dialect : undefined);
    if (check(schema)) {
      if (value === resource.root) this.passed.push(resource);
      return;
    }

    const validator = this.#metaValidator(dialect.metaSchemaUri, resource)!;
    const faults = metaFaults(validator, schema).map(({ location, message }) => ({
      location: locationOf({ resource, pointer: pointer + location }),
      message,
    }));
    throw new InvalidSchemaError(describeFaults(faults), validator(schema, settings.metaSchemaOutputFormat), {
      faults,
    });
  }

  /** `undefined` while a document that it needs is missing. */
  #metaValidator(uri: string, resource: Resource): Validator | undefined {
    const resolver = this.#resolver;
    const { settings } = resolver.environment;
    if (resolver.environment.store.find(uri)?.isBuiltIn) return builtInMetaValidator(uri, settings.engine);
    if (this.#metaValidators.has(uri)) return this.#metaValidators.get(uri);

    const waiting: Position[] = [];
    this.#waiting.set(uri, waiting);
    const entry = resolver.resolve(uri, rootOf(resource));
    const options = {
      settings: { ...DEFAULT_SETTINGS, regex: settings.regex },
      admit: (reached: Position) => this.admit(reached),
    };
    const compiled = entry && compileSchema(entry, resolver, options);
    const isComplete = compiled && resolver.missing.size === 0;
    for (const lookup of compiled?.lookups ?? []) this.lookups.push(lookup);
    this.#metaValidators.set(
      uri,
      isComplete
        ? createValidator(
            compiled,
            new Interpreter(settings.limits, this.#GuardsClass),
            { ...settings, engine: "interpreter" },
            String,
          )
        : undefined,
    );
    this.#waiting.delete(uri);
    for (const reached of waiting) this.#validate(reached);
    return this.#metaValidators.get(uri);
  }
}

/**
 * The schema, with `{}` in place of each embedded one that has a meta-schema of its own (core, section 9.3.3). With
 * `dialect`, also with the stand-ins that its keywords have.
 */
function asShownToMetaSchema({ value: root, resource }: Position, dialect: Dialect | undefined): Json {
  const { embedded } = resource.document;
  const isForeign = (value: Json): boolean =>
    value !== root && embedded.has(value) && !embedded.get(value)!.coveredBy;
  function mask(value: Json): Json {
    if (isForeign(value)) return {};
    if (isArray(value)) return value.map(mask);
    return isObject(value)
      ? Object.fromEntries(
          Object.entries(value).map(([name, member]) => [
            name,
            dialect?.keywords.get(name)?.standIn?.(member) ?? mask(member),
          ]),
        )
      : value;
  }
  return dialect || embedded.size > 0 ? mask(root) : root;
}
