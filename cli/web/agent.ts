// The connections that requests go over, directly or through a proxy.

import { isIP } from "node:net";
import { unescape } from "node:querystring";
import { Agent, buildConnector, Pool, ProxyAgent, type Dispatcher } from "undici";
import { isBroken, refusal, TransientError } from "./failure.ts";
import { proxyFor } from "./proxy.ts";

/** Asks a proxy for tunnels. Given a socket's error, undici would connect again without end, so it gets one of ours. */
class TunnelPool extends Pool {
  override async connect(options: Dispatcher.ConnectOptions): Promise<Dispatcher.ConnectData> {
    const tunnel = await super.connect(options).catch((error: unknown) => {
      throw isBroken(error) ? new TransientError("the proxy closed the connection") : error;
    });
    if (tunnel.statusCode === 200) return tunnel;
    tunnel.socket.destroy();
    throw refusal("proxy", tunnel.statusCode);
  }
}

/**
 * undici gives a proxy's address as the TLS server name, which RFC 6066 forbids. With no name, Node checks the
 * certificate against the address.
 */
function proxyConnector(): buildConnector.connector {
  const connect = buildConnector({});
  return (options, callback) =>
    connect(isIP(options.hostname) ? { ...options, servername: "" } : options, callback);
}

function agentFor(url: URL): Dispatcher {
  const proxy = proxyFor(url);
  if (!proxy) return new Agent();
  const { origin, username, password } = proxy;
  // From a URL, undici takes credentials only if it has both parts.
  const credentials = Buffer.from(unescape(`${username}:${password}`)).toString("base64");
  return new ProxyAgent({
    uri: origin,
    ...((username || password) && { token: `Basic ${credentials}` }),
    // Many proxies tunnel only to port 443, so plain HTTP is forwarded.
    proxyTunnel: false,
    clientFactory: (address, options) => new TunnelPool(address, { ...options, connect: proxyConnector() }),
  });
}

/** By origin, the agents whose connections are free to be used again. */
const idle = new Map<string, Dispatcher[]>();

/**
 * Lends an agent that serves nothing else meanwhile. So after a failure it can be destroyed, which alone ends a
 * CONNECT that has no answer: aborting the request does not, and the open socket would keep the command running.
 */
export async function withAgent<T>(url: URL, work: (agent: Dispatcher) => Promise<T>): Promise<T> {
  const agents = idle.get(url.origin) ?? [];
  idle.set(url.origin, agents);
  const agent = agents.pop() ?? agentFor(url);
  try {
    const result = await work(agent);
    agents.push(agent);
    return result;
  } catch (error) {
    await agent.destroy();
    throw error;
  }
}
