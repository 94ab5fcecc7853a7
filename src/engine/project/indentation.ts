export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** The offset of the newline that ends the line, or of the end of the text. */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end === -1 ? text.length : end;
}

/** The white space that begins the line holding `offset`. */
export function indentAt(text: string, offset: number): string {
  const blanks = /[ \t]*/y;
  blanks.lastIndex = lineStart(text, offset);
  return blanks.exec(text)?.[0] ?? "";
}

/** One level of the text's indentation: the step by which its lines most often move right. */
export function indentUnit(text: string): string {
  const votes = new Map<string, number>();
  let previous = "";
  // Lines that begin with `*` continue a block comment, and sit one space in.
  for (const [indent] of text.matchAll(/^[ \t]*(?=[^\s*])/gm)) {
    if (indent.length > previous.length && indent.startsWith(previous)) {
      const step = indent.endsWith("\t") ? "\t" : indent.slice(previous.length);
      votes.set(step, (votes.get(step) ?? 0) + 1);
    }
    previous = indent;
  }
  return [...votes].sort((a, b) => b[1] - a[1] || a[0].length - b[0].length)[0]?.[0] ?? "    ";
}
