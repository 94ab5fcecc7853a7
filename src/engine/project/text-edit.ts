/** From `start` up to, and not including, `end`. */
export interface Range {
  start: number;
  end: number;
}

export interface TextEdit extends Range {
  text: string;
}

/** Last in the text first, so that no edit shifts the next. Insertions at one place keep their order. */
export function backwards(edits: readonly TextEdit[]): TextEdit[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end).reverse();
}

/** Every edit's offsets refer to `text` as given. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let tail = "";
  let end = text.length;
  for (const edit of backwards(edits)) {
    if (edit.end > end) throw new Error(`Two edits overlap at offset ${end}`);
    tail = edit.text + text.slice(edit.end, end) + tail;
    end = edit.start;
  }
  return text.slice(0, end) + tail;
}

/** The one smallest edit that turns `before` into `after`. */
export function editBetween(before: string, after: string): TextEdit {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head += 1;
  let tail = 0;
  while (tail < shorter - head && before[before.length - 1 - tail] === after[after.length - 1 - tail]) {
    tail += 1;
  }
  return { start: head, end: before.length - tail, text: after.slice(head, after.length - tail) };
}
