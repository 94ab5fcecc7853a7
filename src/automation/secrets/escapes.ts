// The ways in which servers escape a text. Encoders differ in what they escape, so we decode rather than guess.

interface Escaping {
  pattern: RegExp;
  decode(escaped: string): string;
}

export interface Layer extends Escaping {
  inner: Layer[];
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

const url: Escaping = {
  pattern: /%[0-7][\da-f]|%[c-f][\da-f](?:%[89ab][\da-f]){1,3}/gi,
  decode: (escaped) =>
    escaped.length === 3
      ? String.fromCharCode(Number.parseInt(escaped.slice(1), 16))
      : Buffer.from(escaped.replaceAll("%", ""), "hex").toString(),
};

const plus: Escaping = { pattern: /\+/g, decode: () => " " };

const json: Escaping = {
  pattern: /\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/g,
  decode: (escaped) => JSON.parse(`"${escaped}"`),
};

const html: Escaping = {
  pattern: /&(?:amp|lt|gt|quot|apos|#\d{1,6}|#x[\da-fA-F]{1,5});/g,
  decode: (escaped) =>
    ENTITIES[escaped.slice(1, -1)] ?? String.fromCodePoint(Number(`0${escaped.slice(2, -1)}`)),
};

function over(escaping: Escaping, ...inner: Layer[]): Layer {
  return { ...escaping, inner };
}

/** What to undo first, each with what may lie under it. */
export const LAYERS: readonly Layer[] = [
  over(url, over(url)),
  over(plus, over(url)),
  over(json, over(json), over(url), over(plus, over(url))),
  over(html),
];

/** For each offset in the decoded text, and for its end, the offset in `text`. */
export function originsIn(text: string, { pattern, decode }: Escaping): Uint32Array {
  const origins = new Uint32Array(text.length + 1);
  let [from, to] = [0, 0];
  const copyUntil = (end: number): void => {
    while (from < end) origins[to++] = from++;
  };
  for (const { 0: escaped, index } of text.matchAll(pattern)) {
    copyUntil(index);
    const { length } = decode(escaped);
    origins.fill(index, to, to + length);
    [from, to] = [index + escaped.length, to + length];
  }
  copyUntil(text.length + 1);
  return origins;
}
