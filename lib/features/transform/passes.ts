// The two passes of a transformation. Their results share with their input whatever they did not change.

import { reachedFrom } from "../../compiler/reach.ts";
import type { Workings } from "../../registry/validator.ts";
import { finish } from "./finish.ts";
import type { TransformOptions } from "./options.ts";
import { Reshaper } from "./reshaper.ts";
import { isDefault } from "./shape.ts";

/** All but `after`. The result is what a validator should judge. */
export const reshaped = (
  { engine, settings }: Workings,
  value: unknown,
  options: TransformOptions,
): unknown => engine.run(() => new Reshaper(engine, settings.limits, options).run(value));

export const finished = ({ engine }: Workings, value: unknown, { after }: TransformOptions): unknown =>
  after ? engine.run(() => finish(engine, value, after)) : value;

/** Coercion and removal only ever change what is invalid. */
export const mayReshapeValid = ({ engine }: Workings, { before, defaults }: TransformOptions): boolean =>
  before !== undefined ||
  (!!defaults && reachedFrom(engine.root).some(({ keywords }) => keywords.some(isDefault)));
