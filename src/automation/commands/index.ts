import type { Command } from "./command.ts";
import { describe } from "./describe.ts";
import { edit } from "./edit.ts";
import { generate } from "./generate.ts";
import { help } from "./help.ts";
import { publish } from "./publish.ts";
import { search } from "./search.ts";

/** In the order in which `/rug help` lists them. */
export const COMMANDS: readonly Command[] = [edit, generate, describe, search, publish, help];
