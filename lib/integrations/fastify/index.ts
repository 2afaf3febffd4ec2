import type { FastifyPluginAsync } from "fastify";
import { compilerFactory } from "./compiler.ts";
import { checkFastifyOptions, type FastifyOptions } from "./options.ts";
import { keepChangesOfRefusedParts } from "./refused-parts.ts";
import { Warnings } from "./warnings.ts";

export type { FastifyOptions } from "./options.ts";

const plugin: FastifyPluginAsync<FastifyOptions> = async (fastify, options) => {
  checkFastifyOptions(options);
  // Fastify would keep that compiler for some routes and take ours for others.
  if (fastify.validatorCompiler)
    throw new Error(
      "A validator compiler is set already. Remove that call to setValidatorCompiler, or move it into a plugin.",
    );

  const { defaults = true, coerce = true, removeAdditional = true } = options;
  const warnings = new Warnings();
  fastify.addHook("onReady", async () => warnings.log(fastify.log));
  keepChangesOfRefusedParts(fastify);
  // Unlike `setValidatorCompiler`, a factory is told each context's shared schemas. The serializer stays as it was.
  const buildValidator = compilerFactory({ ...options, defaults, coerce, removeAdditional }, warnings);
  // Fastify declares the factory with Ajv's types, though it calls it as `CompilerFactory` has it.
  fastify.setSchemaController({ compilersFactory: { buildValidator: buildValidator as never } });
};

/** Replaces Fastify's validator in the context that registers it, and in the plugins that are registered after it. */
const jsonverdict: FastifyPluginAsync<FastifyOptions> = Object.assign(plugin, {
  [Symbol.for("skip-override")]: true,
  [Symbol.for("fastify.display-name")]: "jsonverdict",
  [Symbol.for("plugin-meta")]: { name: "jsonverdict", fastify: "5.x" },
});

export default jsonverdict;
