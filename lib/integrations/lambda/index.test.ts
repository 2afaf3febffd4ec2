import { spawnSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { compile, createRegistry, InvalidSchemaError, RetrievalError, ValidationError } from "jsonverdict";
import {
  envelopes,
  LambdaValidationError,
  validateEvent,
  validateResponse,
  withValidation,
} from "jsonverdict/lambda";
import { describe, expect, test, vi } from "vitest";
import * as events from "./fixtures/events.ts";

const order = { type: "object", required: ["id"], properties: { id: { type: "integer" } } };
const orders = { type: "array", items: order };
const reply = { type: "object", required: ["statusCode"] };
const identity = (payload) => payload;
const failure = (promise) => promise.then(() => expect.unreachable(), identity);

describe("withValidation", () => {
  test("passes the event and the context in, and the response out", async () => {
    const handler = withValidation(async (event, context) => ({ statusCode: 200, event, context }), {
      inbound: order,
      outbound: reply,
    });
    expect(await handler({ id: 1 }, { awsRequestId: "a" })).toEqual({
      statusCode: 200,
      event: { id: 1 },
      context: { awsRequestId: "a" },
    });
  });

  test("refuses a bad event without calling the handler, and quotes no value", async () => {
    const handler = vi.fn();
    const error = await failure(withValidation(handler, { inbound: order })({ id: "secret" }));
    expect(error).toBeInstanceOf(ValidationError);
    expect(error).toBeInstanceOf(LambdaValidationError);
    expect(error).toMatchObject({
      name: "ValidationError",
      direction: "inbound",
      problems: [{ instanceLocation: "/id" }],
    });
    expect(error.message).toMatch(/^The inbound event is invalid:\n\/id: Expected an integer/);
    expect(error.message + JSON.stringify(error.problems)).not.toContain("secret");
    expect(handler).not.toHaveBeenCalled();
  });

  test("refuses a bad response", async () => {
    const error = await failure(
      withValidation(identity, { outbound: order, explain: { includeValues: true } })({ id: "x1" }),
    );
    expect(error).toMatchObject({ name: "ValidationError", direction: "outbound" });
    expect(error.message).toMatch(/^The outbound response is invalid:\n.*"x1"/);
  });

  test("lets the handler's own error through", async () => {
    const own = new Error("own");
    expect(await failure(withValidation(() => Promise.reject(own), { outbound: reply })({}))).toBe(own);
  });

  test("takes validators, boolean schemas and any draft", async () => {
    const draft04 = {
      $schema: "http://json-schema.org/draft-04/schema#",
      minimum: 1,
      exclusiveMinimum: true,
    };
    for (const inbound of [compile({ minimum: 2 }), false, draft04])
      expect((await failure(withValidation(identity, { inbound })(1))).direction).toBe("inbound");
  });

  test("finds a faulty outbound schema before the handler runs", async () => {
    const handler = vi.fn();
    await expect(withValidation(handler, { outbound: { type: "strin" } })({})).rejects.toThrow(
      InvalidSchemaError,
    );
    expect(handler).not.toHaveBeenCalled();
  });

  test("refuses options that check nothing, and a malformed envelope, at once", () => {
    expect(() => withValidation(identity, { inboundSchema: order })).toThrow(/needs the option/);
    for (const envelope of ["Records[", "a ~ b", ""])
      expect(() => withValidation(identity, { inbound: order, envelope })).toThrow(
        /not a JMESPath expression/,
      );
  });

  test("retrieves at the first invocation, once, and again only after a failure", async () => {
    const retrieve = vi.fn().mockRejectedValueOnce(new Error("down")).mockResolvedValue(order);
    const handler = withValidation(identity, {
      inbound: "https://example.com/order",
      registry: createRegistry({ retrieve }),
    });
    await new Promise(setImmediate);
    expect(retrieve).not.toHaveBeenCalled();
    await expect(handler({ id: 1 })).rejects.toThrow(RetrievalError);
    expect(await Promise.all([handler({ id: 1 }), handler({ id: 2 })])).toEqual([{ id: 1 }, { id: 2 }]);
    await handler({ id: 3 });
    expect(retrieve).toHaveBeenCalledTimes(2);
  });
});

describe("the plain functions", () => {
  test("give the payload and the response, or say which failed", async () => {
    const options = { inbound: order, outbound: reply, envelope: "detail" };
    expect(await validateEvent({ detail: { id: 1 } }, options)).toEqual({ id: 1 });
    expect(await validateResponse({ statusCode: 204 }, options)).toEqual({ statusCode: 204 });
    expect((await failure(validateEvent({ id: 1 }, options))).direction).toBe("inbound");
    expect((await failure(validateResponse({}, options))).direction).toBe("outbound");
  });

  test("refuse to check against nothing", async () => {
    await expect(validateEvent({}, { outbound: reply })).rejects.toThrow(/"inbound" is missing/);
    await expect(validateResponse({}, { inbound: order })).rejects.toThrow(/"outbound" is missing/);
  });

  test("compile a schema object once for each registry", async () => {
    const regex = vi.fn((source) => new RegExp(source));
    const inbound = { pattern: "^a" };
    for (const registry of [createRegistry({ regex }), createRegistry({ regex })])
      for (const event of ["a", "ab", "abc"]) await validateEvent(event, { inbound, registry });
    expect(regex).toHaveBeenCalledTimes(2);
  });
});

describe("envelopes", () => {
  const json = JSON.stringify;
  const key = {
    type: "object",
    required: ["s3"],
    properties: { s3: { properties: { object: { properties: { size: { minimum: 1 } } } } } },
  };
  const keys = { type: "array", items: key };
  const upload = ({ id }) => json(events.s3(id === 1 ? 1 : 0));
  const uploaded = events.s3(1).Records;
  const notice = (payload) => json(events.snsNotification(upload(payload)));

  // For each: an event around an order, the inbound schema, and what the handler is given for the order { id: 1 }.
  const cases = {
    API_GATEWAY_REST: [(payload) => events.restRequest(json(payload)), order, { id: 1 }],
    API_GATEWAY_HTTP: [(payload) => events.httpRequest(json(payload)), order, { id: 1 }],
    SQS: [(payload) => events.sqs(json({ id: 0 }), json(payload)), orders, [{ id: 0 }, { id: 1 }]],
    SNS: [(payload) => events.sns(json(payload)), order, { id: 1 }],
    EVENTBRIDGE: [events.eventBridge, order, { id: 1 }],
    CLOUDWATCH_EVENTS_SCHEDULED: [events.eventBridge, order, { id: 1 }],
    KINESIS_DATA_STREAM: [(payload) => events.kinesis(json(payload)), orders, [{ id: 1 }]],
    CLOUDWATCH_LOGS: [
      ({ id }) => events.logs(`order ${id}`),
      { items: { properties: { message: { pattern: "^order \\d$" } } } },
      [expect.objectContaining({ message: "order 1" })],
    ],
    S3_SQS: [(payload) => events.sqs(upload(payload)), keys, uploaded],
    S3_SNS_SQS: [(payload) => events.sqs(notice(payload)), keys, uploaded],
    S3_EVENTBRIDGE_SQS: [(payload) => events.sqs(json(events.eventBridge(payload))), orders, [{ id: 1 }]],
    S3_KINESIS_FIREHOSE: [(payload) => events.firehose(upload(payload)), keys, uploaded],
    S3_SNS_KINESIS_FIREHOSE: [(payload) => events.firehose(notice(payload)), keys, uploaded],
  };

  test.each(Object.keys(envelopes))("%s picks the payload, and checks it", async (name) => {
    const [eventAround, inbound, expected] = cases[name];
    const handler = withValidation(identity, { inbound, envelope: envelopes[name] });
    expect(await handler(eventAround({ id: 1 }))).toEqual(expected);
    const { direction, problems } = await failure(handler(eventAround({ id: "x" })));
    expect({ direction, problems }).toMatchObject({
      direction: "inbound",
      problems: [{ instanceLocation: expect.stringMatching(/\/(id|size|message)$/) }],
    });
  });

  const pick = (name, event, inbound = true) => validateEvent(event, { inbound, envelope: envelopes[name] });

  test("an HTTP body may be in base64, or missing", async () => {
    const encoded = {
      ...events.httpRequest(Buffer.from('{"name":"Zoë"}').toString("base64")),
      isBase64Encoded: true,
    };
    expect(await pick("API_GATEWAY_HTTP", encoded)).toEqual({ name: "Zoë" });
    expect(await pick("API_GATEWAY_REST", events.restRequest(null))).toBe(null);
    expect((await failure(pick("API_GATEWAY_REST", events.restRequest(null), order))).problems).toMatchObject(
      [{ keyword: "type" }],
    );
  });

  test("a record that holds null keeps its place", async () => {
    expect(await pick("SQS", events.sqs("null", "1"))).toEqual([null, 1]);
    expect(await pick("KINESIS_DATA_STREAM", events.kinesis("null", "1"))).toEqual([null, 1]);
  });

  test.each([
    ["API_GATEWAY_REST", events.restRequest("{secret"), "powertools_json()"],
    ["SQS", events.sqs("1", "secret"), "powertools_json()"],
    ["KINESIS_DATA_STREAM", { Records: [{ kinesis: { data: "secret!" } }] }, "powertools_base64()"],
    ["CLOUDWATCH_LOGS", { awslogs: { data: btoa("secret") } }, "powertools_base64_gzip()"],
    ["SQS", events.eventBridge({}), "missing or has the wrong type"],
  ])(
    "%s refuses an event that it cannot read, however lenient the schema (%#)",
    async (name, event, reason) => {
      const error = await failure(pick(name, event));
      expect(error).toMatchObject({
        name: "ValidationError",
        direction: "inbound",
        problems: [{ keyword: "envelope" }],
      });
      expect(error.message).toContain(reason);
      expect(error.message).not.toContain("secret");
      expect(error.cause).toBeInstanceOf(Error);
    },
  );

  test("an expression can combine the decoders with functions of one's own", async () => {
    const functions = {
      split_on: (text, separator) => text.split(separator),
      toForm: (text) => Object.fromEntries(new URLSearchParams(text)),
    };
    const event = { data: gzipSync("a,b").toString("base64"), form: "id=1" };
    const envelope = "[split_on(powertools_base64_gzip(data), ','), toForm(form)]";
    expect(await validateEvent(event, { inbound: true, envelope, functions })).toEqual([
      ["a", "b"],
      { id: "1" },
    ]);
  });

  test("what such a function throws is the cause of a ValidationError", async () => {
    const options = { inbound: true, envelope: "url(@)", functions: { url: (text) => new URL(text).host } };
    expect(await failure(validateEvent("no URL", options))).toMatchObject({
      direction: "inbound",
      cause: { code: "ERR_INVALID_URL" },
    });
  });

  test("an unknown function is not blamed on the event", async () => {
    const error = await failure(validateEvent({}, { inbound: true, envelope: "nope(@)" }));
    expect(error).not.toBeInstanceOf(ValidationError);
    expect(error.message).toContain("nope");
  });
});

test("the events and a consumer's handlers agree with @types/aws-lambda", () => {
  const tsc = ["node_modules/typescript/bin/tsc", "-p", "lib/integrations/lambda/fixtures"];
  expect(spawnSync(process.execPath, tsc, { encoding: "utf8" })).toMatchObject({ stdout: "", status: 0 });
});
