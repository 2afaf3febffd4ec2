import { installProtection } from "../values/pattern.ts";
import { Chooser } from "./chooser.ts";

export { linearRegex } from "./linear.ts";

installProtection((regex) => new Chooser(regex));
