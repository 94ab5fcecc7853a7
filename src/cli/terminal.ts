const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Style = keyof typeof STYLES;
export type Text = string | { style: Style; text: string };

/** Tabs and line endings are harmless. The rest could move the cursor or retitle the window. */
const CONTROL = /(?!\t|\r?\n)\p{Cc}/gu;

export function styled(style: Style, text: string): Text {
  return { style, text };
}

export function escapeControls(text: string): string {
  return text.replace(CONTROL, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** All output passes through here, so that no text from a Rug or a file can control the terminal. */
export class Output {
  readonly #hasColour: boolean;

  constructor(private readonly stream: NodeJS.WriteStream) {
    const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
    this.#hasColour =
      FORCE_COLOR === undefined
        ? stream.isTTY === true && !NO_COLOR && TERM !== "dumb"
        : !["0", "false"].includes(FORCE_COLOR);
  }

  line(...parts: Text[]): void {
    this.write(...parts, "\n");
  }

  write(...parts: Text[]): void {
    this.stream.write(parts.map((part) => this.#render(part)).join(""));
  }

  json(value: unknown): void {
    this.line(JSON.stringify(value, null, 2));
  }

  #render(part: Text): string {
    if (typeof part === "string") return escapeControls(part);
    const text = escapeControls(part.text);
    return this.#hasColour ? `\x1b[${STYLES[part.style]}m${text}\x1b[0m` : text;
  }
}

export const stdout = new Output(process.stdout);
export const stderr = new Output(process.stderr);

export function warn(message: string): void {
  stderr.line(styled("yellow", "warning: "), message);
}

export function printError(message: string): void {
  stderr.line(styled("red", "error: "), message);
}
