import { blocks, type Content, code, md, table } from "../../delivery/markdown.ts";
import { asSentence } from "../../delivery/pull-request-text.ts";
import { archiveName, type RugKind } from "../../engine/archive/archive.ts";
import { Home } from "../plans/home.ts";
import { type Command, usageOf } from "./command.ts";
import { handlerHelp } from "./intent.ts";
import { brokenArchive, missingArchives } from "./rug-text.ts";

const LISTED = { editor: "Editor", generator: "Generator", reviewer: "Reviewer" };

export const help: Command = {
  name: "help",
  operands: "",
  options: {},
  summary: "Lists the commands, and the Rugs available here.",
  needs: "read",
  async run(_input, { catalog, target, conversation }, commands) {
    const home = new Home(target, catalog);
    const { archives, own, broken, missing } = await home.available();
    const rowsOf = (wanted: RugKind): Content[][] =>
      archives.flatMap((archive) =>
        archive.rugs
          .filter(({ kind, listed }) => kind === wanted && listed)
          .map(({ name, description }) => [
            code(name),
            archive === own ? "this repository" : code(archiveName(archive.manifest)),
            asSentence(description),
          ]),
      );
    const tables = Object.entries(LISTED).map(([kind, heading]) => {
      const rows = rowsOf(kind as RugKind);
      return rows.length > 0 && table([heading, "From", "What it does"], rows);
    });
    return blocks(
      conversation.introduction ??
        md`Write a command on a line of its own, in a comment on an issue or a pull request.`,
      table(
        ["Command", "What it does"],
        commands.map((command) => [code(usageOf(command)), command.summary]),
      ),
      ...(await handlerHelp(
        home,
        commands.map(({ name }) => name),
      )),
      ...tables,
      broken && brokenArchive(broken.problem),
      missingArchives(missing),
    );
  },
};
