import { childOf, isArray, type Json } from "../../../base/values/json.ts";

/** Of one server. Variables with long lists of values would multiply without end. */
const MOST_BASE_PATHS = 256;

/** In a base path, a variable that takes any value. No parameter can have this name. */
export const ANY_VALUE = "{}";

/** With a slash before it and none after, so that the root is empty. A relative path counts from the root. */
export const asBasePath = (path: string): string => `/${path}`.replace(/^(?:\/\.{0,2}(?=\/|$))+|\/+$/g, "");

/** Many documents leave out the scheme. A domain, an address, `localhost` or a port shows that it is a host all the same. */
const BARE_HOST =
  /^(?:[\w{}-]+(?:\.[\w{}-]+)*\.[a-z]{2,}|\d+(?:\.\d+){3}|localhost|[^/]+:(?:\d+|\{\}))(?=\/|$)/;

const pathOf = (url: string): string =>
  asBasePath(url.replace(/[?#].*/, "").replace(url.includes("//") ? /^(?:[^/]*:)?\/\/[^/]*/ : BARE_HOST, ""));

function valuesOf(variable: Json | undefined): string[] {
  const [fallback, listed] = [childOf(variable, "default"), childOf(variable, "enum")];
  const values = [fallback, ...(isArray(listed) ? listed : [])].flatMap((value) =>
    typeof value === "string" || typeof value === "number" ? String(value) : [],
  );
  return isArray(listed) || /[/:]/.test(values[0] ?? "") ? values : [...values, ANY_VALUE];
}

function basePathsOfOne(server: Json): string[] {
  const url = childOf(server, "url");
  if (typeof url !== "string") return [];
  const values = (name: string): string[] => valuesOf(childOf(childOf(server, "variables"), name));
  const pathWithDefaults = (partial: string): string =>
    pathOf(partial.replace(/\{([^{}]+)\}/g, (_, name: string) => values(name)[0] ?? ""));
  let partials = [url];
  for (const [written, name] of url.matchAll(/\{([^{}]+)\}/g)) {
    // What comes before any slash is the host, or nothing at all.
    const choices = values(name!).filter((value) => value !== ANY_VALUE || !url.startsWith(written));
    const filled = partials.flatMap((partial) =>
      (choices.length > 0 ? choices : [""]).map((value) => partial.replaceAll(written, () => value)),
    );
    // Values that only change the host come to the same.
    const distinct = new Map(filled.toReversed().map((partial) => [pathWithDefaults(partial), partial]));
    partials = [...distinct.values()].slice(-MOST_BASE_PATHS);
  }
  return partials.map(pathOf);
}

/** The paths of a list of Server Objects, or `undefined` if it names none. */
export function basePathsOf(servers: Json | undefined): string[] | undefined {
  const paths = isArray(servers) ? servers.flatMap(basePathsOfOne) : [];
  return paths.length > 0 ? [...new Set(paths)] : undefined;
}
