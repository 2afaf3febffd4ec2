// Each registry wraps the keywords and formats that it is given. Wrappers of the same things give the same verdicts, which
// a comparison of schemas from two registries has to know.

const origins = /* @__PURE__ */ new WeakMap<object, readonly unknown[]>();

export function madeOf<Wrapper extends object>(wrapper: Wrapper, ...given: unknown[]): Wrapper {
  origins.set(wrapper, given);
  return wrapper;
}

export const originsOf = (wrapper: object): readonly unknown[] => origins.get(wrapper) ?? [wrapper];
