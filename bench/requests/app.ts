import Fastify, { type FastifyInstance, type FastifyRequest } from "fastify";
import { KINDS, requestOf, routeOf, type Kind } from "./kinds.ts";

export type Way = "jsonverdict" | "stock";

/** An application with a route for each kind. */
export async function createApp(
  way: Way,
  handle: (request: FastifyRequest, kind: Kind) => unknown,
): Promise<FastifyInstance> {
  const app = Fastify({ forceCloseConnections: true });
  if (way === "jsonverdict") await app.register((await import("jsonverdict/fastify")).default);
  KINDS.forEach((kind, index) =>
    app.route({
      method: requestOf(kind, index).method,
      url: routeOf(kind, index),
      schema: { [kind.part]: kind.schema },
      handler: (request, reply) => void reply.send(handle(request, kind)),
    }),
  );
  return app;
}
