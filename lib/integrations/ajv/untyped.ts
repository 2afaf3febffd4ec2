// oxlint-disable-next-line typescript/no-explicit-any -- Programs written for Ajv read these values without narrowing them.
export type Untyped = any;
