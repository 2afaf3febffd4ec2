import { compileSchema } from "../compiler/compiler.ts";
import { strictFaults } from "../compiler/strict.ts";
import { builtInSource } from "../dialect/catalog.ts";
import { describeFaults, invalidSchema, InvalidSchemaError, type SchemaFault } from "../exceptions.ts";
import { noExtensions } from "../extension/extensions.ts";
import { DEFAULT_LIMITS } from "../limits.ts";
import { BASIC, type OutputUnit } from "../output/output.ts";
import { isKnown, locationOf, rootOf, type Position, type Resource } from "../referencing/document.ts";
import { Environment } from "../referencing/environment.ts";
import { Resolver } from "../referencing/resolver.ts";
import { Store } from "../referencing/store.ts";
import { schemasFrom } from "../referencing/walk.ts";
import { createValidator, type Validator } from "../validator/validator.ts";
import { isArray, isObject, type Json } from "../values/json.ts";
import { DEFAULT_SETTINGS, type Settings } from "./options.ts";

/** Checks resources before they are compiled: against their meta-schemas, and for what `strict` refuses. */
export class Admission {
  readonly #resolver: Resolver;
  readonly #seen = new Set<Resource>();
  readonly #metaValidators = new Map<string, Validator | undefined>();
  /** For each meta-schema that is being compiled, the resources that it reaches and is to judge itself. */
  readonly #waiting = new Map<string, Resource[]>();

  constructor(resolver: Resolver) {
    this.#resolver = resolver;
  }

  /** A schema document is checked whole. Of a container, only the schemas that are used are. */
  admit(resource: Resource): Position[] {
    const { document } = resource;
    const top = document.container ? (resource.coveredBy ?? resource) : document.root;
    if (document.source.isBuiltIn || (document.container && top === document.root) || this.#seen.has(top))
      return [];
    this.#seen.add(top);

    const { settings, extensions } = this.#resolver.environment;
    if (settings.validateSchemas) {
      this.#validate(top);
      const others = document.container ? [] : document.embedded.values();
      for (const other of others) if (!other.coveredBy) this.#validate(other);
    }
    if (!settings.strict) return [];
    const schemas = schemasFrom(rootOf(top));
    const faults = strictFaults(schemas, [...extensions.formats.keys()]);
    if (faults.length > 0) throw invalidSchema(faults);
    return schemas;
  }

  #validate(resource: Resource): void {
    const { admitted, settings } = this.#resolver.environment;
    const { dialect } = resource;
    if (
      !isKnown(dialect) ||
      admitted.has(resource) ||
      this.#waiting.get(dialect.metaSchemaUri)?.push(resource)
    )
      return;
    const validator = this.#metaValidator(dialect.metaSchemaUri, resource);
    if (!validator) return;
    const schema = withoutOtherDialects(resource);
    if (validator.is(schema)) return void admitted.add(resource);

    const faults = mostTelling(validator(schema, BASIC).errors ?? []).map(
      ({ instanceLocation, error = "" }): SchemaFault => ({
        location: locationOf({ resource, pointer: resource.pointer + instanceLocation }),
        message: error,
      }),
    );
    throw new InvalidSchemaError(describeFaults(faults), validator(schema, settings.metaSchemaOutputFormat));
  }

  /** `undefined` while a document that it needs is missing. */
  #metaValidator(uri: string, resource: Resource): Validator | undefined {
    const resolver = this.#resolver;
    const { settings } = resolver.environment;
    if (builtInSource(uri)) return builtInMetaValidator(uri, settings.engine);
    if (this.#metaValidators.has(uri)) return this.#metaValidators.get(uri);

    const waiting: Resource[] = [];
    this.#waiting.set(uri, waiting);
    const entry = resolver.resolve(uri, rootOf(resource));
    const options = {
      assertFormats: false,
      regex: settings.regex,
      admit: (reached: Resource) => this.admit(reached),
    };
    const schemas = entry && compileSchema(entry, resolver, options);
    const isComplete = schemas && resolver.missing.size === 0;
    this.#metaValidators.set(
      uri,
      isComplete ? createValidator(schemas, { ...settings, engine: "interpreter" }, String) : undefined,
    );
    this.#waiting.delete(uri);
    for (const reached of waiting) this.#validate(reached);
    return this.#metaValidators.get(uri);
  }
}

/** These depend on nothing that a user can change, so all registries share them. */
const builtInMetaValidators = new Map<string, Validator>();

function builtInMetaValidator(uri: string, chosen: Settings["engine"]): Validator {
  const engine = chosen === "interpreter" ? chosen : "auto";
  const key = `${engine} ${uri}`;
  let validator = builtInMetaValidators.get(key);
  if (validator === undefined) {
    // A schema's depth was limited when it was copied.
    const settings: Settings = {
      ...DEFAULT_SETTINGS,
      engine,
      limits: { ...DEFAULT_LIMITS, depth: Infinity },
    };
    const resolver = new Resolver(new Environment(new Store(), settings, noExtensions()), uri);
    const schemas = compileSchema(resolver.resolve(uri, undefined)!, resolver, {
      assertFormats: false,
      regex: undefined,
      admit: () => [],
    });
    builtInMetaValidators.set(key, (validator = createValidator(schemas, settings, String)));
  }
  return validator;
}

/** The resource, with `{}` in place of each embedded one that has a meta-schema of its own (core, section 9.3.3). */
function withoutOtherDialects({ root, document: { embedded } }: Resource): Json {
  const isForeign = (value: Json): boolean =>
    value !== root && embedded.has(value) && !embedded.get(value)!.coveredBy;
  function mask(value: Json): Json {
    if (isForeign(value)) return {};
    if (isArray(value)) return value.map(mask);
    return isObject(value)
      ? Object.fromEntries(Object.entries(value).map(([name, member]) => [name, mask(member)]))
      : value;
  }
  return embedded.size > 0 ? mask(root) : root;
}

/** Meta-schemas offer choices and repeat themselves. An error about a value is dropped if one lies deeper inside it. */
function mostTelling(errors: readonly OutputUnit[]): OutputUnit[] {
  const unique = new Map(errors.map((unit) => [`${unit.instanceLocation} ${unit.error}`, unit]));
  const isSummary = ({ keywordLocation }: OutputUnit): boolean => /\/(?:any|one)Of$/.test(keywordLocation);
  const isBranch = ({ keywordLocation }: OutputUnit): boolean =>
    /\/(?:any|one)Of\/\d+(?:\/\$\w+)*\/\w+$/.test(keywordLocation);
  return [...unique.values()].filter(
    (unit) =>
      !errors.some(
        (other) =>
          (isSummary(unit) && other.keywordLocation.startsWith(`${unit.keywordLocation}/`)) ||
          (isBranch(unit) && other.instanceLocation.startsWith(`${unit.instanceLocation}/`)),
      ),
  );
}
