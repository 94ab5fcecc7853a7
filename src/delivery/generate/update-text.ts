import type { Edit, GeneratorUpdate } from "../edit-request.ts";
import { type Block, blocks, code, codeBlock, list, type Markdown, md, plural } from "../markdown.ts";

/** With these, the conflicts leave room for the rest of a pull request's body. */
const MOST_SHOWN = 15;
const ROOM_FOR_DIFFS = 24_000;

export function updateSummary({ rug, archive }: Edit, update: GeneratorUpdate): Markdown {
  const project = update.folder ? code(update.folder) : md`this project`;
  const { version } = archive.manifest;
  const what =
    version === update.from
      ? md`what ${code(rug.name)} writes differently with the new answers`
      : md`what changed in ${code(rug.name)} from ${code(update.from)} to ${code(version)}`;
  return blocks(
    md`Brings into ${project} ${what}. Your own edits and deletions stand.`,
    conflictList(update),
  );
}

function conflictList({ conflicts }: GeneratorUpdate): Block {
  if (conflicts.length === 0) return undefined;
  const shown = conflicts.slice(0, MOST_SHOWN);
  const rest = conflicts.slice(MOST_SHOWN);
  const room = Math.floor(ROOM_FOR_DIFFS / shown.length);
  return blocks(
    md`### ${plural(conflicts.length, "conflict")}`,
    md`In these places your version was kept, and the generator's is shown. Take over by hand what you want of it: a later update will not offer it again.`,
    ...shown.flatMap(({ path, reason, wanted }) => [
      md`${code(path)}: ${reason}`,
      wanted !== "" && codeBlock(wanted, "diff", room),
    ]),
    rest.length > 0 && md`\`rug generate --update --dry-run\` shows these in full:`,
    rest.length > 0 && list(rest.map(({ path }) => code(path))),
  );
}
