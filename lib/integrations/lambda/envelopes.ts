import * as published from "@aws-lambda-powertools/jmespath/envelopes";

/** The library's envelope overlooks `isBase64Encoded`, and fails on a request with no body. */
const HTTP_BODY = "body && powertools_json(isBase64Encoded && powertools_base64(body) || body)";

/** JMESPath expressions that pick the payload out of the events of AWS services. */
export const envelopes = Object.freeze({
  API_GATEWAY_REST: HTTP_BODY,
  API_GATEWAY_HTTP: HTTP_BODY,
  // The library's projections leave out a record that holds `null`, which would then be neither checked nor handled.
  SQS: "map(&powertools_json(body), Records)",
  KINESIS_DATA_STREAM: "map(&powertools_json(powertools_base64(kinesis.data)), Records)",
  SNS: published.SNS,
  EVENTBRIDGE: published.EVENTBRIDGE,
  CLOUDWATCH_EVENTS_SCHEDULED: published.CLOUDWATCH_EVENTS_SCHEDULED,
  CLOUDWATCH_LOGS: published.CLOUDWATCH_LOGS,
  S3_SQS: published.S3_SQS,
  S3_SNS_SQS: published.S3_SNS_SQS,
  S3_EVENTBRIDGE_SQS: published.S3_EVENTBRIDGE_SQS,
  S3_KINESIS_FIREHOSE: published.S3_KINESIS_FIREHOSE,
  S3_SNS_KINESIS_FIREHOSE: published.S3_SNS_KINESIS_FIREHOSE,
});
