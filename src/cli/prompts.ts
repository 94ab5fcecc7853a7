import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import type { ParameterInfo } from "../engine/archive/archive.ts";
import { isSecretParameter } from "../engine/operations/parameters.ts";
import type { RunResult } from "../engine/operations/result.ts";
import { escapeControls, stderr, styled } from "./terminal.ts";

type Values = Record<string, string>;

/** Asks for the parameters that were not given, and again for each that the Rug refuses. */
export async function runWithPrompts(
  declared: readonly ParameterInfo[],
  given: Values,
  run: (parameters: Values) => Promise<RunResult>,
): Promise<RunResult> {
  const spelling = (key: string): string =>
    declared.find(({ name }) => name === key)?.name ??
    declared.find(({ name }) => name.toLowerCase() === key.toLowerCase())?.name ??
    key;
  const values = Object.fromEntries(Object.entries(given).map(([key, value]) => [spelling(key), value]));
  let open = declared.filter(
    ({ name, displayable, required }) => !(name in values) && (displayable || required),
  );
  const prompter = new Prompter();
  try {
    for (;;) {
      const isAnswered = await prompter.fill(values, open);
      const result = await run(values);
      const problems = result.problems ?? [];
      open = declared.filter(({ name }) => problems.some((problem) => problem.name === name));
      if (!isAnswered || open.length === 0 || open.length < problems.length) return result;
      for (const { message } of problems) stderr.line(styled("red", message));
    }
  } finally {
    prompter.close();
  }
}

/** Empty when the input ended first. */
export async function askLine(prompt: string, isEchoing = true): Promise<string> {
  const prompter = new Prompter();
  return (await prompter.read(prompt, isEchoing).finally(() => prompter.close())) ?? "";
}

export function askUnseen(prompt: string): Promise<string> {
  return askLine(prompt, false);
}

class Prompter {
  #isEchoing = true;
  readonly #reader = createInterface({
    input: process.stdin,
    output: new Writable({
      write: (chunk, _, done) => {
        if (this.#isEchoing) process.stderr.write(chunk);
        done();
      },
    }),
    terminal: process.stdin.isTTY,
    historySize: 0,
  }).on("SIGINT", () => process.kill(process.pid, "SIGINT"));
  // The iterator holds piped lines until they are asked for; `question` would drop them.
  readonly #lines = this.#reader[Symbol.asyncIterator]();

  /** False when the input ended first. */
  async fill(values: Values, parameters: readonly ParameterInfo[]): Promise<boolean> {
    for (const parameter of parameters) {
      const answer = await this.#ask(parameter);
      if (answer === undefined) return false;
      if (answer === "") delete values[parameter.name];
      else values[parameter.name] = answer;
    }
    return true;
  }

  close(): void {
    this.#reader.close();
  }

  async #ask({
    name,
    description,
    displayName,
    required,
    default: fallback,
  }: ParameterInfo): Promise<string | undefined> {
    const meaning = description ?? displayName;
    if (meaning) stderr.line(styled("dim", meaning));
    const prompt = `${name}${fallback ? ` [${fallback}]` : required ? "" : " (optional)"}: `;
    return this.read(prompt, !isSecretParameter(name));
  }

  async read(prompt: string, isEchoing: boolean): Promise<string | undefined> {
    this.#reader.setPrompt(escapeControls(prompt));
    stderr.write(prompt);
    this.#isEchoing = isEchoing;
    const { value, done } = await this.#lines.next();
    if (done || !this.#isEchoing || !process.stdin.isTTY) stderr.line();
    return done ? undefined : value.trim();
  }
}
