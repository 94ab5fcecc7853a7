import type { Rig } from "../support/rig.ts";
import type { Row } from "../support/table.ts";
import { largeRepository } from "./large-repository.ts";
import { neverSeen } from "./never-seen.ts";
import { seenBefore } from "./seen-before.ts";

/** A measure is one file that yields its rows of the table, and one line here. */
export const MEASURES: Record<string, (rig: Rig) => AsyncGenerator<Row>> = {
  "never-seen": neverSeen,
  "seen-before": seenBefore,
  "large-repository": largeRepository,
};
