// JavaScript has no atomic group. A lookahead that captures, then a reference to it, does the same,
// but adds a group. Its name starts with `$`, as no Java name can, and matches leave it out.

export function atomicSource(body: string, serial: number): string {
  return `(?:(?=(?<$${serial}>${body}))\\k<$${serial}>)`;
}

/** For each group number that the author sees, from 0, its number in the translated source. */
export function visibleGroups(source: string): number[] {
  const openings = source.match(/\((?!\?)|\(\?<[^=!]/g) ?? [];
  return [0, ...openings.flatMap((opening, index) => (opening.endsWith("$") ? [] : [index + 1]))];
}

export function compileHidingGroups(source: string, flags: string): RegExp {
  return source.includes("(?<$") ? new GroupHidingRegExp(source, flags) : new RegExp(source, flags);
}

/** `match`, `matchAll`, `replace` and `split` all go through `exec`. */
class GroupHidingRegExp extends RegExp {
  readonly #visible = visibleGroups(this.source);

  override exec(text: string): RegExpExecArray | null {
    const match = super.exec(text);
    if (!match) return null;
    match.splice(0, match.length, ...this.#visible.map((number) => match[number] as string));
    const named = Object.entries(match.groups ?? {}).filter(([name]) => !name.startsWith("$"));
    match.groups = named.length > 0 ? Object.fromEntries(named) : undefined;
    return match;
  }
}
