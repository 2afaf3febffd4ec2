import { installProtection } from "../values/pattern.ts";
import { Chooser } from "./chooser.ts";
import { linearRegex } from "./linear.ts";

export { linearRegex };

installProtection((regex) => new Chooser(regex), linearRegex);
