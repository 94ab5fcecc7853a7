import type { ChangeSet } from "../../engine/project/change-set.ts";
import { diffStat, unifiedDiff } from "../../engine/project/diff.ts";
import { type Style, stdout, styled, type Text } from "../terminal.ts";
import { columns } from "./text.ts";

const HUNK_STYLES: Record<string, Style> = { "+": "green", "-": "red", "@": "cyan" };

export function printDiff(changes: ChangeSet): void {
  for (const change of changes) {
    const lines = unifiedDiff([change]).split(/(?<=\n)/);
    const firstHunk = lines.findIndex((line) => line.startsWith("@@"));
    for (const [index, line] of lines.entries()) {
      const isHeader = firstHunk === -1 || index < firstHunk;
      stdout.write(...styledLine(line, isHeader ? "bold" : HUNK_STYLES[line.charAt(0)]));
    }
  }
}

export function changeList(changes: ChangeSet): string {
  return columns(
    diffStat(changes).map(({ kind, path, from, added, removed, isBinary }) => [
      kind,
      from ? `${from} → ${path}` : path,
      isBinary ? "binary" : [added ? `+${added}` : [], removed ? `-${removed}` : []].flat().join(" "),
    ]),
  );
}

function styledLine(line: string, style: Style | undefined): Text[] {
  if (!style) return [line];
  const text = line.replace(/\r?\n$/, "");
  return [styled(style, text), line.slice(text.length)];
}
