import { installFormats } from "../dialect/catalog.ts";
import { STRING } from "../values/instance-type.ts";
import { idnaFormats } from "./idna-table.ts";

import "./lite.ts";

export { getFormat } from "./lite.ts";

installFormats(idnaFormats, STRING);
