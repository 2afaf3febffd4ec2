import Fastify, { type FastifyInstance, type FastifySchema } from "fastify";
import jsonverdict from "jsonverdict/fastify";
import { apiBody } from "../datasets/api-body.ts";
import type { JsonObject } from "../datasets/dataset.ts";
import { bestTime } from "../timing.ts";

export interface BadRequest {
  readonly name: string;
  readonly schema: JsonObject;
  /** Each has one number out of range. */
  readonly bodies: readonly JsonObject[];
}

export function badRequests(): BadRequest[] {
  const properties = {
    name: { type: "string", minLength: 1 },
    email: { type: "string", format: "email" },
    age: { type: "integer", minimum: 0, maximum: 150 },
  };
  const person = { type: "object", required: ["name", "age"], properties };
  const people = Array.from({ length: 50 }, (_, index) => ({
    name: `Ada ${index}`,
    email: `ada${index}@example.com`,
    age: 151 + index,
  }));
  const {
    schema: { $schema: _, ...order },
    valid,
  } = apiBody();
  const orders = (valid as JsonObject[]).slice(0, 50).map((body, index) => {
    const lines = body.lines as JsonObject[];
    return { ...body, lines: lines.with(-1, { ...lines.at(-1), quantity: 100 + index }) };
  });
  return [
    { name: "Three properties", schema: person, bodies: people },
    {
      name: "The same, and a default",
      schema: { ...person, properties: { ...properties, role: { type: "string", default: "user" } } },
      bodies: people,
    },
    { name: "An order with lines", schema: order, bodies: orders },
  ];
}

type Validate = ((body: unknown) => unknown) & {
  readonly errors?: readonly { readonly message?: string }[] | null;
};

/** The function that Fastify itself calls for the body of each request. */
async function validatorIn(app: FastifyInstance, schema: FastifySchema): Promise<Validate> {
  let validate: Validate | undefined;
  app.post("/", { schema, attachValidation: true }, async (request) => {
    validate = request.getValidationFunction("body");
    return {};
  });
  await app.inject({ method: "POST", url: "/", body: {} });
  await app.close();
  return validate!;
}

const ROUNDS = 3;

/** The time to refuse one body and word the error, in milliseconds. The two take turns, so that noise meets both. */
export async function timesToRefuse({
  schema,
  bodies,
}: BadRequest): Promise<{ stock: number; ours: number }> {
  const stock = await validatorIn(Fastify(), { body: schema });
  const app = Fastify();
  await app.register(jsonverdict);
  const ours = await validatorIn(app, { body: schema });
  function timeOf(validate: Validate): number {
    // Stock Fastify writes defaults into the body, so neither may see what the other has had.
    const copies = structuredClone(bodies);
    const refuseAll = (): void => {
      for (const body of copies)
        if (validate(body) !== false || !validate.errors?.[0]?.message)
          throw new Error("A bad request was not refused.");
    };
    return bestTime(refuseAll, 1) / bodies.length;
  }
  const rounds = Array.from({ length: ROUNDS }, () => [timeOf(stock), timeOf(ours)] as const);
  return {
    stock: Math.min(...rounds.map(([time]) => time)),
    ours: Math.min(...rounds.map(([, time]) => time)),
  };
}
