import { invalidSchema, InvalidSchemaError } from "../../base/exceptions.ts";

/** For a schema that may well work where it is, but that no single document could stand for. */
export function cannotBundle(location: string, why: string, advice?: string): InvalidSchemaError {
  const message = advice ? `${why} ${advice}` : why;
  return new InvalidSchemaError(
    `Cannot bundle ${location}: ${message}`,
    invalidSchema([{ location, message }]).output,
    {
      faults: [
        {
          location,
          message: `cannot bundle: ${message}`,
          ...(advice && { reason: `cannot bundle: ${why}` }),
        },
      ],
    },
  );
}
