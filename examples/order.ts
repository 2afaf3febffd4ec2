import { compile } from "jsonverdict";
import { explain, formatProblems } from "jsonverdict/errors";

const order = compile({
  type: "object",
  properties: {
    status: { enum: ["open", "paid", "shipped"] },
    lines: {
      type: "array",
      items: {
        type: "object",
        properties: { sku: { type: "string" }, quantity: { type: "integer", minimum: 1 } },
        required: ["sku", "quantity"],
      },
    },
  },
  required: ["status", "lines"],
});

const document = { status: "shiped", lines: [{ sku: "TEA-1", quantity: 0 }, { quantity: 2 }] };

console.log(order.is(document) ? "The order is valid." : "The order is invalid:");
console.log(formatProblems(explain(order, document)));
