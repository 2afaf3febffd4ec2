import Fastify from "fastify";
import { answerParent } from "../child-process.ts";
import { WrongAnswerError } from "../fair-play.ts";
import type { Way } from "../requests/app.ts";
import { HOSTILE_BODIES } from "./hostile-bodies.ts";

export interface RefusalJob {
  readonly way: Way;
  readonly index: number;
}

export interface Refusal {
  /** For a whole request: the first that the server gets of this kind, and the best of the later ones. */
  readonly first: number;
  readonly best: number;
  readonly bodyBytes: number;
  readonly replyBytes: number;
}

const REQUESTS = 5;

/** Sends one of the hostile bodies to a server that has already refused a harmless one. Times are in milliseconds. */
async function timeRefusal({ way, index }: RefusalJob): Promise<Refusal> {
  const { title, schema, body } = HOSTILE_BODIES[index]!;
  const app = Fastify();
  if (way === "jsonverdict") await app.register((await import("jsonverdict/fastify")).default);
  app.post("/", { schema: { body: schema } }, async () => "");
  const send = (payload: string) =>
    app.inject({ method: "POST", url: "/", payload, headers: { "content-type": "application/json" } });
  await send("[true]");

  const payload = JSON.stringify(body());
  const times: number[] = [];
  let replyBytes = 0;
  while (times.length < REQUESTS) {
    globalThis.gc?.();
    const start = performance.now();
    const reply = await send(payload);
    times.push(performance.now() - start);
    if (reply.json().code !== "FST_ERR_VALIDATION")
      throw new WrongAnswerError(`gives ${reply.statusCode}: ${title}`);
    replyBytes = reply.rawPayload.length;
  }
  await app.close();
  return { first: times[0]!, best: Math.min(...times), bodyBytes: payload.length, replyBytes };
}

await answerParent(timeRefusal);
