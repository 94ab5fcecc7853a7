const MASK = "[hidden]";

/** Hiding every "1" or "no" would garble a text and give the value away. */
export const SHORTEST_VALUE = 4;

const ENTITIES: Record<string, string> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot", "'": "apos" };

/** Hides values in a text, also where a server has encoded them. */
export class Mask {
  readonly #patterns = new Map<string, RegExp>();

  add(value: string): void {
    const bytes = Buffer.from(value);
    for (const form of [value, bytes.toString("hex"), ...base64Forms(bytes)]) {
      if (form.length < SHORTEST_VALUE) continue;
      this.#patterns.set(form, new RegExp([...form].map(spellingsOf).join(""), "gi"));
    }
  }

  /** Finds all first, so that hiding one value cannot leave half of another that overlaps it. */
  hide(text: string): string {
    const spans = [...this.#patterns.values()]
      .flatMap((pattern) => [...text.matchAll(pattern)])
      .sort((a, b) => a.index - b.index);
    let hidden = "";
    let done = 0;
    for (const { index, 0: found } of spans) {
      if (index >= done) hidden += text.slice(done, index) + MASK;
      done = Math.max(done, index + found.length);
    }
    return hidden + text.slice(done);
  }

  isIn(text: string): boolean {
    return this.hide(text) !== text;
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

/** Encoders differ in which characters they escape, so each may stand plain or as URLs, JSON or HTML write it. */
function spellingsOf(character: string): string {
  if (/[a-z\d]/i.test(character)) return character;
  const point = character.codePointAt(0) as number;
  const units = character.split("").map((unit) => unit.charCodeAt(0).toString(16).padStart(4, "0"));
  const escapedInJson = character === "/" ? "\\/" : JSON.stringify(character).slice(1, -1);
  const spellings = [
    Buffer.from(character).toString("hex").replace(/../g, "%(?:25)?$&"),
    units.map((unit) => `\\\\u${unit}`).join(""),
    `&#(?:0*${point}|x0*${point.toString(16)});`,
    ...(ENTITIES[character] ? [`&${ENTITIES[character]};`] : []),
    ...[escapedInJson, character, character === " " ? "+" : character].map(literally),
  ];
  return `(?:${[...new Set(spellings)].join("|")})`;
}

function literally(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
