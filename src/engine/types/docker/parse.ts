import type { Instruction as Parsed, PropertyInstruction } from "dockerfile-ast";
import { locate, RugError } from "../../errors.ts";
import { lazyModule } from "../../lazy-module.ts";

const dockerfileAst = lazyModule<typeof import("dockerfile-ast")>("dockerfile-ast");

type Range = ReturnType<Parsed["getRange"]>;

export interface Stretch {
  start: number;
  end: number;
}

export interface Word extends Stretch {
  text: string;
}

/** One `name=value` of an `ARG`, `ENV` or `LABEL`. */
export interface Property extends Stretch {
  name: string;
  /** With any quotes. */
  value: Stretch | undefined;
}

export interface Instruction extends Stretch {
  /** In upper case. */
  keyword: string;
  /** Where the text after the keyword begins. */
  contentStart: number;
  /** Without flags such as `--platform`. */
  words: Word[];
  properties: Property[];
}

/** Takes any first word for an instruction, so that a template can be edited too. */
export function readInstructions(text: string): Instruction[] {
  const lineStarts = [0, ...[...text.matchAll(/\r\n?|\n/g)].map((found) => found.index + found[0].length)];
  const offsetOf = ({ line, character }: Range["start"]): number =>
    (lineStarts[line] ?? text.length) + character;
  const stretchOf = ({ start, end }: Range): Stretch => ({ start: offsetOf(start), end: offsetOf(end) });
  const { DockerfileParser } = dockerfileAst();
  return DockerfileParser.parse(text)
    .getInstructions()
    .map((parsed) => {
      const { start, end } = stretchOf(parsed.getRange());
      const keywordEnd = offsetOf(parsed.getInstructionRange().end);
      const properties = "getProperties" in parsed ? (parsed as PropertyInstruction).getProperties() : [];
      return {
        keyword: parsed.getKeyword(),
        start,
        end,
        contentStart: end - text.slice(keywordEnd, end).trimStart().length,
        words: parsed
          .getArguments()
          .map((word) => ({ ...stretchOf(word.getRange()), text: word.getValue() })),
        properties: properties.map((property) => {
          const value = property.getValueRange();
          return {
            ...stretchOf(property.getRange()),
            name: property.getName(),
            value: value ? stretchOf(value) : undefined,
          };
        }),
      };
    });
}

/** Refuses what `docker build` would refuse before it ran anything. */
export function checkDockerfile(text: string, path: string): void {
  const fault = (cause: string, offset: number): RugError =>
    new RugError(
      `This cannot be read as a Dockerfile: ${cause}. Correct the file and try again.`,
      locate(path, text, offset),
    );
  const instructions = readInstructions(text);
  for (const instruction of instructions) {
    const cause = faultIn(instruction);
    if (cause) throw fault(cause, instruction.start);
  }
  const first = instructions.find(({ keyword }) => keyword !== "ARG");
  if (first?.keyword !== "FROM") throw fault("it does not begin with FROM", first?.start ?? 0);
  // Two more lines, because Docker forgives a continuation at the very end, and that swallows one.
  if (readInstructions(`${text}\nRUN a\nRUN b`).length === instructions.length) {
    throw fault("a here-document is never closed", instructions.at(-1)?.start ?? 0);
  }
}

function faultIn({ keyword, contentStart, end, words }: Instruction): string | undefined {
  if (!Object.hasOwn(dockerfileAst().Keyword, keyword)) return `${keyword.slice(0, 40)} is no instruction`;
  if (contentStart === end) return `${keyword} has nothing after it`;
  const isNamed = words.length === 3 && words[1]?.text.toUpperCase() === "AS";
  if (keyword === "FROM" && words.length !== 1 && !isNamed)
    return "FROM takes an image, and perhaps AS and a name";
  return undefined;
}
