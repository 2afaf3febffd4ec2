import { gzipSync } from "node:zlib";
import { search } from "@aws-lambda-powertools/jmespath";
import { extractDataFromEnvelope } from "@aws-lambda-powertools/jmespath/envelopes";
import { envelopes, validateEvent } from "jsonverdict/lambda";
import { describe, expect, test, vi } from "vitest";
import * as events from "./fixtures/events.ts";

vi.mock("@aws-lambda-powertools/jmespath", { spy: true });

const json = (value) => JSON.stringify(value);
const pick = (envelope, event, functions) => validateEvent(event, { inbound: true, envelope, functions });
const MISFIT = { direction: "inbound", problems: [{ keyword: "envelope" }] };
const FALSY = [0, false, "", [], {}];
const logsOf = (content) => ({ awslogs: { data: gzipSync(json(content)).toString("base64") } });

describe("a falsy payload stays as it is", () => {
  const batch = [...FALSY, null, [[1]]];

  test.each([
    ["SQS", events.sqs(...batch.map(json))],
    ["KINESIS_DATA_STREAM", events.kinesis(...batch.map(json))],
    ["CLOUDWATCH_LOGS", logsOf({ logEvents: batch })],
  ])("in a batch of %s", async (name, event) => {
    expect(await pick(envelopes[name], event)).toEqual(batch);
  });

  test.each(FALSY.map((value) => [value]))("if it is %j, alone", async (value) => {
    expect(await pick(envelopes.API_GATEWAY_HTTP, events.httpRequest(json(value)))).toEqual(value);
    expect(await pick(envelopes.SNS, events.sns(json(value)))).toEqual(value);
    expect(await pick(envelopes.EVENTBRIDGE, events.eventBridge(value))).toEqual(value);
    expect(await pick(envelopes.S3_EVENTBRIDGE_SQS, events.sqs(json(events.eventBridge(value))))).toEqual([
      value,
    ]);
  });

  test("in an expression of one's own", async () => {
    const event = batch.map((value) => ({ value }));
    expect(await pick("map(&value, @)", event)).toEqual(batch);
    expect(await pick("map(&not_null(missing, value), @)", event)).toEqual(batch);
  });
});

test("an empty HTTP body is no body, and not the empty string", async () => {
  expect(await pick(envelopes.API_GATEWAY_HTTP, events.httpRequest(""))).toBe(null);
});

const notice = (text) => json(events.snsNotification(text));

describe.each([
  ["S3_SQS", events.sqs],
  ["S3_SNS_SQS", (...texts) => events.sqs(...texts.map(notice))],
  ["S3_KINESIS_FIREHOSE", events.firehose],
  ["S3_SNS_KINESIS_FIREHOSE", (...texts) => events.firehose(...texts.map(notice))],
])("%s", (name, eventOf) => {
  const records = [1, 2, 3].flatMap((size) => events.s3(size).Records);
  const event = eventOf(json({ Records: records.slice(0, 2) }), json({ Records: records.slice(2) }));

  test("gives every record of every message, in Powertools too", async () => {
    expect(await pick(envelopes[name], event)).toEqual(records);
    expect(extractDataFromEnvelope(event, envelopes[name])).toEqual(records);
  });

  test.each([{ Event: "s3:TestEvent" }, null, 0, { Records: {} }, { Records: [null] }, { Records: [[]] }])(
    "refuses the message %j",
    async (foreign) => {
      await expect(pick(envelopes[name], eventOf(json(events.s3(1)), json(foreign)))).rejects.toMatchObject(
        MISFIT,
      );
    },
  );
});

test.each([
  ["SNS", { Records: [...events.sns("1").Records, ...events.sns("2").Records] }],
  ["S3_SNS_SQS", events.sqs(json(events.s3(1)))],
  ["S3_EVENTBRIDGE_SQS", events.sqs(json(events.eventBridge({})), json({ other: 1 }))],
  ["S3_EVENTBRIDGE_SQS", events.sqs("null")],
  ["KINESIS_DATA_STREAM", events.sqs("1")],
  ["CLOUDWATCH_LOGS", logsOf({ other: 1 })],
])("%s passes over nothing (%#)", async (name, event) => {
  await expect(pick(envelopes[name], event)).rejects.toMatchObject(MISFIT);
});

test.each(Object.keys(envelopes).filter((name) => !name.startsWith("API_GATEWAY")))(
  "%s refuses an event of another kind",
  async (name) => {
    for (const event of [events.httpRequest("1"), null])
      await expect(pick(envelopes[name], event)).rejects.toMatchObject(MISFIT);
  },
);

test.each([
  ["map(&nope(@), @)", "nope"],
  ["max_by(@, &nope(@))", "nope"],
  ["map(&powertools_json(@, @), @)", "argument"],
  ["map(&later(@), @)", "must be synchronous"],
  ["map(@, @)", "not a function"],
])("a mistake in %s is not hidden, or blamed on the event", async (envelope, reason) => {
  const error = await pick(envelope, ["1"], { later: async () => 1 }).catch((thrown) => thrown);
  expect(error.message).toContain(reason);
  expect(error.direction).toBeUndefined();
});

test("an envelope's syntax is checked once, and each event is searched once", async () => {
  search.mockClear();
  for (const once of [1, 2, 3]) await pick("once", { once });
  expect(search.mock.calls.map(([, event]) => event)).toEqual([null, { once: 1 }, { once: 2 }, { once: 3 }]);
});
