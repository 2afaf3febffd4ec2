import { STRING } from "../../base/values/instance-type.ts";
import { installFormats } from "../catalog.ts";
import { idnaFormats } from "./idna-table.ts";

import "./lite.ts";

export { getFormat } from "./lite.ts";

installFormats(idnaFormats, STRING);
