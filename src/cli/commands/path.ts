import type { Command } from "commander";
import type { QueryMatch } from "../../engine/engine.ts";
import { formatLocation } from "../../engine/errors.ts";
import { folderSource } from "../../engine/project/folder.ts";
import { EXIT } from "../exit.ts";
import type { GlobalOptions } from "../global-options.ts";
import { count, indent } from "../print/text.ts";
import { stderr, stdout, styled } from "../terminal.ts";
import { Workspace } from "../workspace.ts";

interface PathOptions extends GlobalOptions {
  changeDir: string;
  values?: boolean;
}

export function define(command: Command): void {
  command
    .argument("<expression>", "such as \"//JavaType()[@name='Shop']\"")
    .option("-C, --change-dir <folder>", "the project to search", ".")
    .option("-v, --values", "also show the text of each match")
    .option("--json", "report as JSON")
    .action((expression: string) => {
      const options = command.optsWithGlobals<PathOptions>();
      return Workspace.run(options, async ({ engine }) => {
        const matches = await engine.query(await folderSource(options.changeDir), expression);
        if (options.json) stdout.json({ matches });
        else printMatches(matches, options);
        return EXIT.done;
      });
    });
}

function printMatches(matches: QueryMatch[], { values }: PathOptions): void {
  for (const { location, name, tags, value } of matches) {
    const types = tags.filter((tag) => !tag.startsWith("-")).join(", ");
    const place = (location && formatLocation(location)) || ".";
    stdout.line(styled("cyan", place), "  ", name, "  ", styled("dim", `(${types})`));
    if (values && value !== "") stdout.line(indent(value.trimEnd(), 4));
  }
  stderr.line(count(matches.length, "match", "matches"));
}
