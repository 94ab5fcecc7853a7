import { html } from "hono/html";
import { unseenFiles, unseenWarning } from "../../automation/unseen-files.ts";
import { clip, plural } from "../../delivery/markdown.ts";
import type { ChangeSet, FileChange } from "../../engine/project/change-set.ts";
import { type FileDiff, fileDiff, type Hunk } from "../../engine/project/diff.ts";
import { type Content, type Html, notice, pill } from "./parts.ts";

/** Keeps a page to what a phone can show. */
const MOST_LINES = 10_000;
const LONGEST_LINE = 2_000;
/** A file with more lines starts folded. */
const OPEN_LINES = 300;

/** Characters with which code can look like something that it is not. */
const INVISIBLE = /[^\P{Cc}\t]|[\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/gu;

const ROW_CLASSES: Record<string, string> = { "+": "added", "-": "removed", "\\": "remark" };

/** `hide` takes secrets out of a line. */
export function diffView(changes: ChangeSet, hide: (text: string) => string): Html {
  const diffs = changes.map((change) => ({ change, diff: fileDiff(change) }));
  const total = (key: "added" | "removed"): number => diffs.reduce((sum, { diff }) => sum + diff[key], 0);
  let room = MOST_LINES;
  let isWhole = true;
  const files = diffs.map(({ change, diff }) => {
    const lines = diff.hunks.flatMap((hunk) => hunk.lines);
    const fits = lines.length <= room;
    if (fits) room -= lines.length;
    isWhole &&= fits && lines.every(({ length }) => length <= LONGEST_LINE);
    const content = fits ? contentOf(diff, hide) : remark("Too long to show here.");
    return fileView(change, diff, content, lines.length <= OPEN_LINES);
  });
  const unseen = unseenFiles(changes).length;
  return html`<h2>${plural(changes.length, "file")} ${stat(total("added"), total("removed"))}</h2>
${!isWhole && notice("warning", html`Parts of this change are too long to show. The CLI's <code>--dry-run</code> prints all of it.`)}
${unseen > 0 && notice("warning", unseenWarning(unseen))}
${files}`;
}

export function visible(text: string): string {
  const name = (character: string): string =>
    character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return text.replace(/\r$/, "").replace(INVISIBLE, (character) => `‹U+${name(character)}›`);
}

function stat(added: number, removed: number): Html {
  return html`<span class="stat"><span class="good">+${added}</span> <span class="bad">−${removed}</span></span>`;
}

function remark(text: string): Html {
  return html`<p class="quiet">${text}</p>`;
}

function fileView({ before, after }: FileChange, diff: FileDiff, content: Html, isOpen: boolean): Html {
  const mode = after && after.mode !== (before?.mode ?? "file") && pill("warning", after.mode);
  const kind = diff.kind !== "modified" && pill(diff.kind === "deleted" ? "bad" : "plain", diff.kind);
  return html`<details class="file"${isOpen && " open"}>
<summary><code>${diff.from && `${visible(diff.from)} → `}${visible(diff.path)}</code> ${kind} ${mode} ${stat(diff.added, diff.removed)}</summary>
${content}
</details>`;
}

function contentOf({ isBinary, hunks }: FileDiff, hide: (text: string) => string): Html {
  if (isBinary) return remark("A binary file. Its content cannot be shown.");
  if (hunks.length === 0) return remark("No lines change.");
  return html`<table class="code">
<thead class="unseen"><tr><th scope="col">Old line</th><th scope="col">New line</th><th scope="col">Text</th></tr></thead>
${hunks.map((hunk) => html`<tbody>${rowsOf(hunk, hide)}</tbody>`)}
</table>`;
}

function rowsOf({ oldStart, newStart, lines }: Hunk, hide: (text: string) => string): Content[] {
  let [oldLine, newLine] = [oldStart, newStart];
  return lines.map((line) => {
    const sign = line.charAt(0);
    const oldNumber = (sign === " " || sign === "-") && oldLine++;
    const newNumber = (sign === " " || sign === "+") && newLine++;
    const text = clip(visible(hide(line.slice(1))), LONGEST_LINE + 1);
    return html`<tr class="${ROW_CLASSES[sign]}"><td class="number">${oldNumber}</td><td class="number">${newNumber}</td><td><span class="sign">${sign}</span>${text}</td></tr>`;
  });
}
