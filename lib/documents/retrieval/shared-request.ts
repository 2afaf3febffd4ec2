import type { Environment } from "../referencing/environment.ts";
import { request, type Answer } from "./request.ts";
import type { TimeLimit } from "./time-limit.ts";

interface Pending {
  readonly answer: Promise<Answer>;
  readonly controller: AbortController;
  waiting: number;
}

/** By environment, because a request that was made under other options is not the same request. */
const underWay = new WeakMap<Environment, Map<string, Pending>>();

/** Joins the request for a URI, or starts it. It lasts for as long as any call has the time to wait for it. */
export async function sharedRequest(uri: string, environment: Environment, time: TimeLimit): Promise<Answer> {
  const requests = underWay.get(environment) ?? new Map<string, Pending>();
  underWay.set(environment, requests);
  let pending: Pending | undefined;
  try {
    return await time.within(() => {
      pending = requests.get(uri) ?? start(uri, environment);
      requests.set(uri, pending);
      pending.waiting++;
      return pending.answer;
    });
  } catch (error) {
    if (pending?.waiting === 1) pending.controller.abort(error);
    throw error;
  } finally {
    if (pending && --pending.waiting === 0) requests.delete(uri);
  }
}

function start(uri: string, environment: Environment): Pending {
  const controller = new AbortController();
  return { answer: request(uri, environment, controller.signal), controller, waiting: 0 };
}
