// `#tuning` where Node's modules are. A few kilobytes are nothing there.

import { Shortcut } from "../output/shortcut/shortcut.ts";
import { META_CHECKS } from "./meta-checks.generated.ts";
import { tuning } from "./tuning.ts";

tuning.shortcutFor = (engine) => new Shortcut(engine);
tuning.metaChecks = META_CHECKS;
