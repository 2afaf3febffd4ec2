// Test files that share their modules start from this, so that none depends on what an earlier one has imported.

import "jsonverdict";
import "jsonverdict/openapi-3-0";
import "jsonverdict/openapi-3-1";
import "jsonverdict/openapi-3-2";
