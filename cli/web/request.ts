import { STATUS_CODES } from "node:http";
import { Agent, EnvHttpProxyAgent, errors, fetch, RetryAgent, type Dispatcher } from "undici";
import { WebError, type Download, type WebRequest } from "./web.ts";

/** Two more tries, after a quarter and a half of a second, or after what Retry-After asks up to three seconds. */
const RETRIES = {
  maxRetries: 2,
  minTimeout: 250,
  maxTimeout: 3000,
  statusCodes: [429, ...Array.from({ length: 100 }, (_, index) => 500 + index)],
  errorCodes: ["ECONNRESET", "UND_ERR_SOCKET"],
};

const variable = (name: string): string => process.env[name.toLowerCase()] || process.env[name] || "";

function proxyIn(name: string): string {
  const value = variable(name);
  const url = value === "" || value.includes("://") ? value : `http://${value}`;
  // No message repeats the value, which may hold a password.
  if (url !== "" && !(/^https?:/i.test(url) && URL.canParse(url)))
    throw new WebError(`${name} is not the address of an HTTP proxy`);
  return url;
}

function agentForEnvironment(): Dispatcher {
  const [httpProxy, httpsProxy] = [proxyIn("HTTP_PROXY"), proxyIn("HTTPS_PROXY")];
  if (!httpProxy && !httpsProxy) return new Agent();
  // The agent calls itself experimental, which is nothing that a user can act on.
  process.removeAllListeners("warning");
  // As for curl, a domain stands for its subdomains too.
  const noProxy = variable("NO_PROXY").replace(/(?<![^\s,])[a-z\d][^\s,]*/gi, "$&,.$&");
  // Many proxies tunnel only to port 443, so plain HTTP is forwarded.
  const options = { httpProxy, httpsProxy, noProxy, proxyTunnel: false };
  return new EnvHttpProxyAgent(options);
}

const answered = (status: number): WebError =>
  new WebError(`the server answered ${status} ${STATUS_CODES[status] ?? ""}`.trim());

/** `fetch` says only "fetch failed", and keeps the reason in its causes. */
function asWebError(error: unknown): unknown {
  if (error instanceof errors.RequestRetryError && error.statusCode >= 400) return answered(error.statusCode);
  if (!(error instanceof Error) || error instanceof WebError) return error;
  const cause: unknown = error instanceof AggregateError ? error.errors[0] : error.cause;
  // A URL that is refused is quoted, with any password.
  return cause instanceof Error ? asWebError(cause) : new WebError(error.message.replace(/\/\/\S*@/, "//"));
}

let dispatcher: Dispatcher | undefined;

/** One GET, through the proxy that the environment names. It follows no redirect. */
export async function request(
  url: string,
  { headers, signal }: WebRequest,
  maxSize: number,
): Promise<Download> {
  try {
    dispatcher ??= new RetryAgent(agentForEnvironment(), RETRIES);
    const response = await fetch(url, { headers, signal, redirect: "manual", dispatcher });
    const { ok, status, body } = response;
    if (!ok) await body?.cancel();
    if (status >= 400) throw answered(status);

    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of (ok && body) || []) {
      if ((size += chunk.length) > maxSize * 1e6)
        throw new WebError(`it is larger than the limit of ${maxSize} MB. Raise it with --max-size`);
      chunks.push(chunk);
    }
    return { status, headers: Object.fromEntries(response.headers), body: Buffer.concat(chunks) };
  } catch (error) {
    throw asWebError(error);
  }
}
