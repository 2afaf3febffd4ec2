import { isComposite, type Members } from "../../../base/values/members.ts";

/** Whether the one can be edited into the other. */
export const areAlike = (a: unknown, b: unknown): boolean =>
  isComposite(a) && isComposite(b) && Array.isArray(a) === Array.isArray(b);

/** `false` if the object will not have it, as when it is frozen. `__proto__` is a name like any other. */
export const put = (object: object, name: string | number, value: unknown): boolean =>
  name === "__proto__"
    ? Reflect.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true })
    : Reflect.set(object, name, value);

/**
 * Edits an object or array until it equals `result`, which shares with it all that did not change. Each object in it
 * stays the same object.
 */
export function assign(target: Members, result: Members): void {
  if (Array.isArray(result)) {
    for (let index = 0; index < result.length; index++)
      assignChild(target, index, target[index], result[index]);
    return;
  }
  for (const name in target)
    if (!Object.hasOwn(result, name) && target[name] !== undefined) Reflect.deleteProperty(target, name);
  // What `Object.prototype` has must not be edited for a default.
  for (const name in result)
    assignChild(target, name, Object.hasOwn(target, name) ? target[name] : undefined, result[name]);
}

function assignChild(target: Members, key: string | number, before: unknown, after: unknown): void {
  if (Object.is(before, after)) return;
  if (areAlike(before, after)) assign(before as Members, after as Members);
  else put(target, key, after);
}
