import { DEFAULT_LIMITS } from "../base/limits.ts";
import { DEFAULT_SETTINGS, type Settings } from "../base/settings.ts";
import { compileSchema } from "../compiler/compiler.ts";
import { noExtensions } from "../dialects/extension/extensions.ts";
import { Environment } from "../documents/referencing/environment.ts";
import { Resolver } from "../documents/referencing/resolver.ts";
import { Store } from "../documents/referencing/store.ts";
import { Interpreter } from "../verdict/interpreter/interpreter.ts";
import { createValidator, type Validator } from "./validator.ts";

/** These depend on nothing that a user can change, so all registries share them. */
const builtInMetaValidators = new Map<string, Validator>();

export function builtInMetaValidator(uri: string, chosen: Settings["engine"]): Validator {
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
    const compiled = compileSchema(resolver.resolve(uri, undefined)!, resolver, {
      settings,
      admit: () => [],
    });
    builtInMetaValidators.set(
      key,
      (validator = createValidator(compiled, new Interpreter({ depth: Infinity }), settings, String)),
    );
  }
  return validator;
}
