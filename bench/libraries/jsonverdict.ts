import { createRegistry } from "jsonverdict";
import type { Library } from "./library.ts";

interface Failure {
  readonly instanceLocation: string;
  readonly keywordLocation: string;
  readonly absoluteKeywordLocation?: string;
  readonly error?: string;
}

/** Default options throughout, so the limits are on and the engine is `"auto"`. */
export const jsonverdict: Library = {
  async verdict({ schema, assertFormats, builtIn }) {
    if (builtIn === "openapi-3-1") await import("jsonverdict/openapi-3-1");
    const validator = createRegistry({ assertFormats }).compile(
      builtIn === "openapi-3-1" ? "https://spec.openapis.org/oas/3.1/schema" : schema,
    );
    return validator.is;
  },

  errors({ schema, assertFormats }) {
    const validator = createRegistry({ assertFormats }).compile(schema);
    return (document) => {
      const output: { valid: boolean; errors?: readonly Failure[] } = validator(document, "BASIC");
      if (output.valid) return 0;
      let length = 0;
      for (const failure of output.errors ?? []) {
        length += failure.instanceLocation.length + failure.keywordLocation.length;
        length += (failure.absoluteKeywordLocation?.length ?? 0) + (failure.error?.length ?? 0);
      }
      return length;
    };
  },

  compiler({ assertFormats }) {
    const registry = createRegistry({ assertFormats });
    return {
      compile(schema) {
        const validator = registry.compile(schema);
        return (document) => validator.is(document);
      },
    };
  },
};
