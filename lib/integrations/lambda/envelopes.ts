// These use only JMESPath and the Powertools decoders. The library's own envelopes are not used, because a projection
// such as `Records[*].body` leaves out whatever does not fit it, which would then be neither checked nor handled.

/** JMESPath has no way to fail but to call a function with the wrong type. */
const provided = (condition: string, value: string): string => `(${condition} || keys(\`null\`)) && ${value}`;

/** It fails if there is no such array. */
const eachOf = (array: string, item: string): string => `map(&(${item}), ${array})`;

const HTTP_BODY = "(body || `null`) && powertools_json(isBase64Encoded && powertools_base64(body) || body)";
const DETAIL = provided("detail != `null`", "detail");

const SQS_BODY = "powertools_json(body)";
const FIREHOSE_DATA = "powertools_json(powertools_base64(data))";
const viaSns = (notification: string): string => `powertools_json(${notification}.Message)`;

/** Every S3 record of every message. Flattening would drop a `null`, so `merge` insists on an object. */
const s3Records = (messages: string, message: string): string =>
  `${eachOf(messages, eachOf(`${message}.Records`, "merge(@)"))}[]`;

/** JMESPath expressions that pick the payload out of the events of AWS services. */
export const envelopes = Object.freeze({
  API_GATEWAY_REST: HTTP_BODY,
  API_GATEWAY_HTTP: HTTP_BODY,
  SQS: eachOf("Records", SQS_BODY),
  KINESIS_DATA_STREAM: eachOf("Records", "powertools_json(powertools_base64(kinesis.data))"),
  SNS: provided("length(Records) == `1`", viaSns("Records[0].Sns")),
  EVENTBRIDGE: DETAIL,
  CLOUDWATCH_EVENTS_SCHEDULED: DETAIL,
  CLOUDWATCH_LOGS: eachOf("powertools_json(powertools_base64_gzip(awslogs.data)).logEvents", "@"),
  S3_SQS: s3Records("Records", SQS_BODY),
  S3_SNS_SQS: s3Records("Records", viaSns(SQS_BODY)),
  S3_EVENTBRIDGE_SQS: eachOf("Records", `${SQS_BODY} | ${DETAIL}`),
  S3_KINESIS_FIREHOSE: s3Records("records", FIREHOSE_DATA),
  S3_SNS_KINESIS_FIREHOSE: s3Records("records", viaSns(FIREHOSE_DATA)),
});
