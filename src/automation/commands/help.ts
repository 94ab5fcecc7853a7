import { blocks, code, md, table } from "../../delivery/markdown.ts";
import { asSentence } from "../../delivery/pull-request-text.ts";
import { archiveName } from "../../engine/archive/archive.ts";
import { Home } from "../plans/home.ts";
import { type Command, usageOf } from "./command.ts";
import { handlerHelp } from "./intent.ts";
import { brokenArchive, missingArchives } from "./rug-text.ts";

export const help: Command = {
  name: "help",
  operands: "",
  options: {},
  summary: "Lists the commands, and the editors available here.",
  needs: "read",
  async run(_input, { catalog, target }, commands) {
    const home = new Home(target, catalog);
    const { archives, own, broken, missing } = await home.available();
    const editors = archives.flatMap((archive) =>
      archive.rugs
        .filter(({ kind, listed }) => kind === "editor" && listed)
        .map(({ name, description }) => [
          code(name),
          archive === own ? "this repository" : code(archiveName(archive.manifest)),
          asSentence(description),
        ]),
    );
    return blocks(
      md`Write a command on a line of its own, in a comment on an issue or a pull request.`,
      table(
        ["Command", "What it does"],
        commands.map((command) => [code(usageOf(command)), command.summary]),
      ),
      ...(await handlerHelp(
        home,
        commands.map(({ name }) => name),
      )),
      editors.length > 0 && table(["Editor", "From", "What it does"], editors),
      broken && brokenArchive(broken.problem),
      missingArchives(missing),
    );
  },
};
