import type { Options as RegistryOptions } from "../../base/settings.ts";
import { unsupported } from "./exceptions.ts";
import type { Logger, Options } from "./types.ts";

/** Plugins read `opts`, and `ajv-formats` writes to its `code`. As in Ajv, an unknown option is no error. */
export function withDefaults(options: Options): Options {
  if (Reflect.get(options, "jtd"))
    throw unsupported("JSON Type Definition", 'Write JSON Schema, or leave those schemas to "ajv/dist/jtd".');
  const { strict } = options;
  return {
    ...options,
    strictSchema: options.strictSchema ?? strict ?? true,
    strictNumbers: options.strictNumbers ?? strict ?? true,
    strictTypes: options.strictTypes ?? strict ?? "log",
    strictTuples: options.strictTuples ?? strict ?? "log",
    strictRequired: options.strictRequired ?? strict ?? false,
    code: { ...options.code },
    meta: options.meta ?? true,
    messages: options.messages ?? true,
    addUsedSchema: options.addUsedSchema ?? true,
    validateSchema: options.validateSchema ?? true,
    validateFormats: options.validateFormats ?? true,
    unicodeRegExp: options.unicodeRegExp ?? true,
  };
}

export function registryOptions({ code, unicodeRegExp, $data }: Options): RegistryOptions {
  const regExp = code?.regExp;
  return { $data: !!$data, regex: regExp && ((source) => regExp(source, unicodeRegExp ? "u" : "")) };
}

const ignore = (): void => undefined;

export function loggerOf({ logger = console }: Options): Logger {
  if (logger === false) return { log: ignore, warn: ignore, error: ignore };
  if (!(["log", "warn", "error"] as const).every((level) => typeof logger[level] === "function"))
    throw new Error("logger must implement log, warn and error methods");
  return logger;
}
