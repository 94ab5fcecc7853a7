import { lazyModule } from "../lazy-module.ts";

const diff = lazyModule<typeof import("diff")>("diff");

export type LineEnding = "\n" | "\r\n";

/** A file with both kinds keeps its text as it was saved, so that each line can get its own back. */
export interface LineEndings {
  usual: LineEnding;
  mixedOriginal?: string;
}

export function toLf(text: string): string {
  return text.replaceAll("\r\n", "\n");
}

export function detectLineEndings(text: string): LineEndings {
  if (!text.includes("\r\n")) return { usual: "\n" };
  const crlf = text.split("\r\n").length - 1;
  const lf = text.split("\n").length - 1 - crlf;
  return { usual: crlf >= lf ? "\r\n" : "\n", ...(lf > 0 && { mixedOriginal: text }) };
}

export function restoreLineEndings(text: string, { usual, mixedOriginal }: LineEndings): string {
  if (mixedOriginal !== undefined) return restoreMixed(text, mixedOriginal, usual);
  return usual === "\n" ? text : text.replaceAll("\n", usual);
}

/** Unchanged lines keep their ending. A new line takes that of the line that it replaces or follows. */
function restoreMixed(text: string, original: string, usual: LineEnding): string {
  const saved = splitKeepingEndings(original);
  const restored: string[] = [];
  let next = 0;
  let ending = usual;
  for (const part of diff().diffArrays(saved.map(toLf), splitKeepingEndings(text))) {
    for (const line of part.value) {
      if (part.added) {
        restored.push(line.replace("\n", ending));
        continue;
      }
      const savedLine = saved[next++] as string;
      if (savedLine.endsWith("\n")) ending = savedLine.endsWith("\r\n") ? "\r\n" : "\n";
      if (!part.removed) restored.push(savedLine);
    }
  }
  return restored.join("");
}

function splitKeepingEndings(text: string): string[] {
  return text.split(/(?<=\n)/);
}
