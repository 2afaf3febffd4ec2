// `#tuning` where Node's modules are. A few kilobytes are nothing there.

import { FaultFinder } from "../output/faults/finder.ts";
import { META_CHECKS } from "./meta-checks.generated.ts";
import { shareNodes } from "./sharing.ts";
import { tuning } from "./tuning.ts";

shareNodes();
tuning.finderFor = (engine, settings) => new FaultFinder(engine, settings);
tuning.metaChecks = META_CHECKS;
