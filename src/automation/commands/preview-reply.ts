import type { Edit } from "../../delivery/edit-request.ts";
import { blocks, code, codeBlock, joined, type Markdown, md, plural } from "../../delivery/markdown.ts";
import { qualifiedName } from "../../delivery/naming.ts";
import { hideSecrets } from "../../delivery/secrets.ts";
import { archiveName } from "../../engine/archive/archive.ts";
import { unifiedDiff } from "../../engine/project/diff.ts";
import { unseenFiles, unseenWarning } from "../unseen-files.ts";
import { commandToCopy } from "./rug-text.ts";

const DIFF_LIMIT = 55_000;
const MOST_NAMED = 10;

export function previewReply(edit: Edit, fingerprint: string): Markdown {
  const { rug, base, request, result } = edit;
  const diff = hideSecrets(unifiedDiff(result.changes), request.parameters);
  const shown = codeBlock(diff, "diff", DIFF_LIMIT);
  const isWhole = shown.source.includes(diff.replace(/\r\n?/g, "\n").trimEnd());
  const files = plural(result.changes.length, "file");
  const unseen = unseenFiles(result.changes);
  const hasDrifted = request.confirmed !== undefined && request.confirmed !== fingerprint;
  return blocks(
    hasDrifted && md`The base or the change is no longer the one that was previewed, so here it is again.`,
    md`${code(rug.name)} would ${edit.isFirstCommit ? md`start ${code(base)} with ${files}` : md`change ${files} on ${code(base)}`}. Nothing was pushed.`,
    shown,
    unseen.length > 0 &&
      md`**${unseenWarning(unseen.length)}** Go on only if you trust the Rug with ${joined(unseen.slice(0, MOST_NAMED).map((path) => code(path)))}${unseen.length > MOST_NAMED ? " and the others" : ""}.`,
    edit.isStranger || request.confirmed !== undefined
      ? confirmation(edit, fingerprint, isWhole)
      : blocks(
          md`To ${edit.isFirstCommit || request.refreshes ? "go ahead" : "open the pull request"}:`,
          commandToCopy(rug, { ...request, preview: false }),
        ),
  );
}

function confirmation(edit: Edit, fingerprint: string, isWhole: boolean): Markdown {
  const archive = code(archiveName(edit.archive.manifest));
  const name = qualifiedName(edit);
  const dryRun = edit.update ? "rug generate --update --dry-run" : `rug edit ${name} --dry-run`;
  if (edit.isStranger && !isWhole) {
    return md`This repository does not trust ${archive}, and the diff is too long to show in full, so it cannot be confirmed here. Use the Rug's button, or read it with ${code(dryRun)} and list the archive in \`.github/rug.yml\`.`;
  }
  return blocks(
    edit.isStranger &&
      md`\`.github/rug.yml\` does not list this version of ${archive}. Read the diff first: its branch will run in your CI, with your secrets.`,
    md`To ${edit.isFirstCommit || edit.request.refreshes ? "go ahead" : "open a pull request"} with exactly this diff:`,
    commandToCopy(edit.rug, { ...edit.request, rug: name, preview: false, confirmed: fingerprint }),
  );
}
