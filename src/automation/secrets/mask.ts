import { LAYERS, type Layer, originsIn } from "./escapes.ts";

const MASK = "[hidden]";

/** Hiding every "1" or "no" would garble a text and give the value away. */
export const SHORTEST_VALUE = 4;

type Span = [start: number, end: number];

/** Hides values in a text, also where a server has encoded them. No value becomes a pattern, which could be slow. */
export class Mask {
  readonly #forms = new Set<string>();

  add(value: string): void {
    const bytes = Buffer.from(value);
    const hex = bytes.toString("hex");
    for (const form of [value, value.toLowerCase(), hex, hex.toUpperCase(), ...base64Forms(bytes)]) {
      if (form.length >= SHORTEST_VALUE) this.#forms.add(form);
    }
  }

  /** Finds all first, so that hiding one value cannot leave half of another that overlaps it. */
  hide(text: string): string {
    if (this.#forms.size === 0) return text;
    const spans = this.#spansThrough(text, LAYERS);
    let hidden = "";
    let done = 0;
    for (const [start, end] of spans.sort(([a], [b]) => a - b)) {
      if (start >= done) hidden += text.slice(done, start) + MASK;
      done = Math.max(done, end);
    }
    return hidden + text.slice(done);
  }

  isIn(text: string): boolean {
    return this.hide(text) !== text;
  }

  #spansIn(text: string): Span[] {
    const spans: Span[] = [];
    for (const form of this.#forms) {
      for (let at = text.indexOf(form); at !== -1; at = text.indexOf(form, at + form.length)) {
        spans.push([at, at + form.length]);
      }
    }
    return spans;
  }

  #spansThrough(text: string, layers: readonly Layer[]): Span[] {
    return [...this.#spansIn(text), ...layers.flatMap((layer) => this.#spansUnder(text, layer))];
  }

  #spansUnder(text: string, layer: Layer): Span[] {
    const decoded = text.replace(layer.pattern, layer.decode);
    const spans = decoded === text ? [] : this.#spansThrough(decoded, layer.inner);
    if (spans.length === 0) return [];
    const origins = originsIn(text, layer);
    return spans.map(([start, end]) => [origins[start], origins[end]] as Span);
  }
}

/** Inside a longer text, such as `user:value`, a value starts at one of three places in a group of bytes. */
function base64Forms(bytes: Buffer): string[] {
  const inner = [0, 1, 2].map((shift) =>
    Buffer.concat([Buffer.alloc(shift), bytes])
      .toString("base64")
      .slice(Math.ceil((shift * 4) / 3), Math.floor(((shift + bytes.length) * 4) / 3)),
  );
  const forms = [bytes.toString("base64").replace(/=+$/, ""), ...inner];
  return forms.flatMap((form) => [form, form.replaceAll("+", "-").replaceAll("/", "_")]);
}
