import { isDeepStrictEqual } from "node:util";
import { WrongAnswerError } from "../fair-play.ts";
import { bestSample } from "../timing.ts";
import { createApp, type Way } from "./app.ts";
import { inputOf, KINDS, requestOf, type Kind } from "./kinds.ts";

type Validate = (data: unknown) => unknown;

/** Few enough to stay in the processor's cache, as a request that has just been parsed does. */
const BATCH = 200;
const WARM_UP_BATCHES = 20;

/** Milliseconds for one call. The inputs are made before the clock starts. */
function sample(validate: Validate, kind: Kind): number {
  const inputs = Array.from({ length: BATCH }, () => inputOf(kind));
  const start = performance.now();
  for (let index = 0; index < BATCH; index++) inputs[index] = validate(inputs[index]);
  const time = (performance.now() - start) / BATCH;
  if (inputs.includes(false)) throw new WrongAnswerError(`refuses: ${kind.title}`);
  return time;
}

function checkAnswer(validate: Validate, kind: Kind): void {
  const input = inputOf(kind);
  const answer = validate(input);
  const value = answer === true ? input : Object(answer).value;
  if (!isDeepStrictEqual({ ...value }, kind.expected))
    throw new WrongAnswerError(`gives another value: ${kind.title}`);
}

/** For each kind, the milliseconds of the function that Fastify calls. All are warmed up first, as in a real server. */
export async function timeCalls(way: Way): Promise<number[]> {
  const functions = new Map<Kind, Validate>();
  const app = await createApp(way, (request, kind) => {
    functions.set(kind, request.getValidationFunction(kind.part)!);
    return "";
  });
  for (const [index, kind] of KINDS.entries()) await app.inject(requestOf(kind, index));
  await app.close();
  for (let round = 0; round < WARM_UP_BATCHES; round++)
    for (const kind of KINDS) sample(functions.get(kind)!, kind);
  return KINDS.map((kind) => {
    const validate = functions.get(kind)!;
    const time = bestSample(() => sample(validate, kind), 1);
    checkAnswer(validate, kind);
    return time;
  });
}
