import { isComposite, setMember, type Members } from "../../../base/values/members.ts";
import { shallowCopy } from "../../../features/transform/copying.ts";

/** Whether the one can be edited into the other. */
export const areAlike = (a: unknown, b: unknown): boolean =>
  isComposite(a) && isComposite(b) && Array.isArray(a) === Array.isArray(b);

/** `false` if the object will not have it, as when it is frozen. `__proto__` is a name like any other. */
export const put = (object: object, name: string | number, value: unknown): boolean =>
  name === "__proto__"
    ? Reflect.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true })
    : Reflect.set(object, name, value);

/** Shows an object with the members as they were written, and passes later edits on to it. */
function viewOf(target: Members, written: ReadonlyMap<string | number, unknown>): Members {
  const shown = Array.isArray(target) ? Object.assign([], target) : shallowCopy(target);
  for (const [key, value] of written) setMember(shown, String(key), value);
  return new Proxy(shown, {
    set: (own, name, value) => Reflect.set(target, name, value) && Reflect.set(own, name, value),
    deleteProperty: (own, name) => Reflect.deleteProperty(target, name) && Reflect.deleteProperty(own, name),
  });
}

/**
 * Edits an object or array until it equals `result`, which shares with it all that did not change. Each object in it
 * stays the same object. It gives the target, unless that has converted what was written, as `process.env` does to all
 * but strings. Ajv goes on with the value that it has written, so then it gives a view that has that.
 */
export function assign(target: Members, result: Members): Members {
  let converted: Map<string | number, unknown> | undefined;
  function assignChild(key: string | number, before: unknown, after: unknown): void {
    if (Object.is(before, after)) return;
    const written = areAlike(before, after)
      ? assign(before as Members, after as Members)
      : put(target, key, after)
        ? after
        : target[key];
    if (!Object.is(written, target[key])) (converted ??= new Map()).set(key, written);
  }

  if (Array.isArray(result)) {
    for (let index = 0; index < result.length; index++) assignChild(index, target[index], result[index]);
  } else {
    for (const name in target)
      if (!Object.hasOwn(result, name) && target[name] !== undefined) Reflect.deleteProperty(target, name);
    // What `Object.prototype` has must not be edited for a default.
    for (const name in result)
      assignChild(name, Object.hasOwn(target, name) ? target[name] : undefined, result[name]);
  }
  return converted ? viewOf(target, converted) : target;
}
