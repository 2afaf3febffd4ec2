import { isIpv6 } from "./ip-address.ts";

const UNRESERVED_OR_SUB_DELIM = String.raw`\w.~!$&'()*+,;=\-`;
const SCHEME = "[A-Za-z][A-Za-z0-9+.-]*:";
const IP_FUTURE = new RegExp(String.raw`^[Vv][0-9A-Fa-f]+\.[${UNRESERVED_OR_SUB_DELIM}:]+$`);
const BAD_PERCENT = /%(?![0-9A-Fa-f][0-9A-Fa-f])/;

// RFC 3987's `ucschar` and `iprivate`, as code units. What the surrogates spell is checked apart.
const UCSCHAR_UNITS = String.raw`\u00a0-\udfff\uf900-\ufdcf\ufdf0-\uffef`;
const IPRIVATE_UNITS = String.raw`\ue000-\uf8ff`;
const SURROGATE = /[\ud800-\udfff]/;
const BAD_SURROGATES = /[\p{Surrogate}\p{Noncharacter_Code_Point}\u{e0000}-\u{e0fff}]/u;
const PRIVATE_PLANES = /[\u{f0000}-\u{10ffff}]/u;

/**
 * The grammar of RFC 3986, appendix A, less percent-encoding and the inside of an IP literal. Every loop is over
 * one class of code units, which costs no backtrack stack, and ends at a delimiter outside that class, which keeps
 * backtracking linear. An IPv4 address needs no rule, because it is also a `reg-name`.
 */
function grammar(
  letters: string,
  queryLetters: string,
  hasIpLiterals: boolean,
): { absolute: RegExp; reference: RegExp } {
  const name = `${UNRESERVED_OR_SUB_DELIM}${letters}`;
  const path = `[${name}:@/]*`;
  const host = hasIpLiterals ? String.raw`(?:[${name}]*|\[[${name}:]+\])` : `[${name}]*`;
  const hostPort = String.raw`${host}(?::\d*)?`;
  const authorityPath = `//(?:|[${name}:]*@)${hostPort}(?:/${path})?`;
  const queryFragment = String.raw`(?:\?[${name}:@/?${queryLetters}]*)?(?:#[${name}:@/?]*)?`;
  const absolute = `${SCHEME}(?:${authorityPath}|(?!//)${path})`;
  const relative = `${authorityPath}|(?!//)[${name}@]*(?:/${path})?`;
  return {
    absolute: new RegExp(`^${absolute}${queryFragment}$`),
    reference: new RegExp(`^(?:${absolute}|${relative})${queryFragment}$`),
  };
}

const URI = grammar("%", "", true);
const IRI = grammar(`%${UCSCHAR_UNITS}`, IPRIVATE_UNITS, true);
/** What matches this has no "%" and no IP literal, and so needs no second look. */
const PLAIN_URI = grammar("", "", false);

/** The `uri` format: RFC 3986's `URI`, which has a scheme and may have a fragment. */
export function isUri(value: string): boolean {
  return PLAIN_URI.absolute.test(value) || matches(URI.absolute, value);
}

/** The `uri-reference` format: RFC 3986's `URI-reference`. */
export function isUriReference(value: string): boolean {
  return PLAIN_URI.reference.test(value) || matches(URI.reference, value);
}

/** The `iri` format: RFC 3987's `IRI`. */
export function isIri(value: string): boolean {
  return matches(IRI.absolute, value) && hasValidSurrogates(value);
}

/** The `iri-reference` format: RFC 3987's `IRI-reference`. */
export function isIriReference(value: string): boolean {
  return matches(IRI.reference, value) && hasValidSurrogates(value);
}

/** Whether each "%" is followed by two hexadecimal digits. */
export function hasValidPercents(value: string): boolean {
  return !value.includes("%") || !BAD_PERCENT.test(value);
}

function matches(pattern: RegExp, value: string): boolean {
  return pattern.test(value) && hasValidPercents(value) && hasValidIpLiteral(value);
}

/** The grammar has let brackets through only as a pair around the host. */
function hasValidIpLiteral(value: string): boolean {
  const open = value.indexOf("[");
  if (open < 0) return true;
  const literal = value.slice(open + 1, value.indexOf("]"));
  return isIpv6(literal) || IP_FUTURE.test(literal);
}

/** Whether each surrogate is half of a `ucschar`, or of an `iprivate` in the query. */
function hasValidSurrogates(iri: string): boolean {
  if (!SURROGATE.test(iri)) return true;
  const queryStart = iri.search(/[?#]|$/);
  const queryEnd = iri.search(/#|$/);
  return !BAD_SURROGATES.test(iri) && !PRIVATE_PLANES.test(iri.slice(0, queryStart) + iri.slice(queryEnd));
}
