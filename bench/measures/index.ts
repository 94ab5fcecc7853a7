import type { Rig } from "../support/rig.ts";
import type { Row } from "../support/table.ts";
import { busyReplies } from "./busy-replies.ts";
import { cliEdit } from "./cli-edit.ts";
import { cliTest } from "./cli-test.ts";
import { largeRepository } from "./large-repository.ts";
import { neverSeen } from "./never-seen.ts";
import { paced } from "./paced.ts";
import { rename } from "./rename.ts";
import { restCalls } from "./rest-calls.ts";
import { seenBefore } from "./seen-before.ts";
import { throughput } from "./throughput.ts";

/** A measure is one file that yields its rows of the table, and one line here. */
export const MEASURES: Record<string, (rig: Rig) => AsyncGenerator<Row>> = {
  "never-seen": neverSeen,
  "seen-before": seenBefore,
  "large-repository": largeRepository,
  "busy-replies": busyReplies,
  "rest-calls": restCalls,
  rename,
  "cli-edit": cliEdit,
  "cli-test": cliTest,
  paced,
  throughput,
};
