const MOST_LINES = 2000;
const LONGEST_LINE = 20_000;
const MOST_CHARACTERS = 500_000;

/** Lines that a Rug writes, bounded so that a chatty one cannot fill the host or the database. */
export class RunLog {
  #lines: string[] = [];
  #characters = 0;
  #dropped = 0;

  add(text: string): void {
    if (this.#lines.length >= MOST_LINES || this.#characters >= MOST_CHARACTERS) {
      this.#dropped += 1;
      return;
    }
    const line = text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text;
    this.#lines.push(line);
    this.#characters += line.length;
  }

  /** The lines so far. The log starts again empty. */
  take(): string[] {
    const lines = this.#dropped > 0 ? [...this.#lines, `… and ${this.#dropped} more lines`] : this.#lines;
    this.#lines = [];
    this.#characters = 0;
    this.#dropped = 0;
    return lines;
  }
}
