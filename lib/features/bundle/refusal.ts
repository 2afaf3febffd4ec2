import { invalidSchema, InvalidSchemaError } from "../../base/exceptions.ts";

/** For a schema that may well work where it is, but that no single document could stand for. */
export const cannotBundle = (location: string, message: string): InvalidSchemaError =>
  new InvalidSchemaError(
    `Cannot bundle ${location}: ${message}`,
    invalidSchema([{ location, message }]).output,
    { faults: [{ location, message: `cannot bundle: ${message}` }] },
  );
