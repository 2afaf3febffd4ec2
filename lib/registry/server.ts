// `#tuning` where Node's modules are. A server answers many bad requests, and a few kilobytes are nothing to it.

import { Shortcut } from "../output/shortcut/shortcut.ts";
import { useShortcuts } from "./validator.ts";

useShortcuts((engine) => new Shortcut(engine));
