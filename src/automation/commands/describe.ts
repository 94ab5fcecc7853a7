import { findRug } from "../../delivery/find-rug.ts";
import { blocks, code, joined, md } from "../../delivery/markdown.ts";
import { qualifiedName } from "../../delivery/naming.ts";
import { asSentence } from "../../delivery/pull-request-text.ts";
import { RugError } from "../../engine/errors.ts";
import type { Command } from "./command.ts";
import { commandToCopy, explainMiss, parameterTable } from "./rug-text.ts";

export const describe: Command = {
  name: "describe",
  operands: "NAME",
  options: {},
  summary: "Shows what a Rug does, and its parameters.",
  needs: "read",
  async run({ positional }, { catalog, target }) {
    // The CLI's `describe editor NAME` is understood too.
    const name = positional.at(-1);
    if (!name) throw new RugError("Name the Rug to describe. `/rug help` lists them.");
    const lookup = await findRug(catalog, target, name);
    if (lookup.status !== "found") return explainMiss(lookup);
    const { rug } = lookup;
    return blocks(
      md`**${rug.name}** (${rug.kind}, ${code(qualifiedName(lookup))})`,
      rug.description !== "" && md`${asSentence(rug.description)}`,
      rug.tags.length > 0 && md`Tags: ${joined(rug.tags.map(code))}`,
      parameterTable(rug),
      rug.kind === "editor" && commandToCopy(rug, { rug: name, parameters: {} }),
    );
  },
};
