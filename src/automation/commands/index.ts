import { campaign } from "../campaigns/commands.ts";
import type { Command } from "./command.ts";
import { describe } from "./describe.ts";
import { edit } from "./edit.ts";
import { generate } from "./generate.ts";
import { help } from "./help.ts";
import { publish } from "./publish.ts";
import { refresh } from "./refresh.ts";
import { review } from "./review.ts";
import { search } from "./search.ts";
import { test } from "./test.ts";

/** In the order in which `/rug help` lists them. */
export const COMMANDS: readonly Command[] = [
  edit,
  generate,
  refresh,
  review,
  test,
  campaign,
  describe,
  search,
  publish,
  help,
];
