import { blocks, code, md, table } from "../../delivery/markdown.ts";
import { asSentence } from "../../delivery/pull-request-text.ts";
import { archiveName } from "../../engine/archive/archive.ts";
import { readKind } from "../../registry/search.ts";
import type { Command } from "./command.ts";

const MOST_SHOWN = 20;

export const search: Command = {
  name: "search",
  operands: "[WORD …]",
  options: { tag: "TAG", kind: "KIND" },
  summary: "Finds published Rugs.",
  needs: "read",
  async run({ positional, options }, { catalog }) {
    const hits = await catalog.search({
      text: positional.join(" "),
      tags: options.get("tag")?.split(","),
      kind: readKind(options.get("kind")),
    });
    if (hits.length === 0) return md`No Rug matches. Try fewer words.`;
    const rows = hits
      .slice(0, MOST_SHOWN)
      .map(({ archive, rug }) => [
        code(`${archiveName(archive)}:${rug.name}`),
        archive.version,
        rug.kind,
        asSentence(rug.description),
      ]);
    return blocks(
      table(["Rug", "Version", "Kind", "What it does"], rows),
      hits.length > MOST_SHOWN &&
        md`These are the first ${MOST_SHOWN} of ${hits.length}. Add a word to see fewer.`,
      md`\`/rug describe NAME\` shows a Rug's parameters.`,
    );
  },
};
