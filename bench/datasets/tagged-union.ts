import { type Dataset, DRAFT_2020_12, type JsonObject } from "./dataset.ts";
import { type Random, seededRandom } from "./random.ts";

const ENTITIES = ["user", "team", "invoice", "payment", "project", "comment"];
const ACTIONS = ["created", "updated", "archived", "deleted"];

const variant = (entity: string, action: string): JsonObject => ({
  type: "object",
  required: ["type", "sequence", `${entity}Id`, `${action}By`],
  additionalProperties: false,
  properties: {
    type: { const: `${entity}.${action}` },
    sequence: { type: "integer", minimum: 0 },
    [`${entity}Id`]: { type: "string", minLength: 1 },
    [`${action}By`]: { type: "string" },
    labels: { type: "array", items: { type: "string" } },
  },
});

function event(random: Random): JsonObject {
  const entity = random.pick(ENTITIES);
  const action = random.pick(ACTIONS);
  return {
    type: `${entity}.${action}`,
    sequence: random.below(1e6),
    [`${entity}Id`]: `${entity}-${random.below(1e4)}`,
    [`${action}By`]: random.pick(["ada", "grace", "alan"]),
    ...(random.below(3) === 0 && { labels: ["audit", "billing"] }),
  };
}

/** Events of 24 kinds under one `oneOf`, told apart by a constant and no `discriminator` keyword. */
export function taggedUnion(): Dataset {
  const random = seededRandom(3);
  return {
    schema: {
      $schema: DRAFT_2020_12,
      oneOf: ENTITIES.flatMap((entity) => ACTIONS.map((action) => variant(entity, action))),
    },
    assertFormats: false,
    valid: Array.from({ length: 500 }, () => event(random)),
    invalid: [
      { type: "team.created", sequence: 1, userId: "user-1", createdBy: "ada" },
      { sequence: 1, userId: "user-1", createdBy: "ada" },
    ],
  };
}
