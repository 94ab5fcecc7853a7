import type { SourceLocation } from "../../errors.ts";
import { lazyModule } from "../../lazy-module.ts";
import { readPlainText } from "../../project/encoding.ts";
import type { ProjectFiles } from "../../project/project-files.ts";
import type { Step } from "./feature-file.ts";

const acorn = lazyModule<typeof import("acorn")>("acorn");

const MOST_LINES = 30;
const VALUE = /("[^"]*"|(?<![\w.])\d+(?![\w.]))/;

/** A step's definition as its author wrote it. */
export function definitionCode(files: ProjectFiles, { path, line = 1 }: SourceLocation): string {
  const file = files.find(path);
  const rest = (file ? readPlainText(file.bytes, path) : "").split("\n").slice(line - 1);
  const length = linesOfFirstCall(rest.join("\n"));
  return length > MOST_LINES
    ? `${rest.slice(0, MOST_LINES).join("\n")}\n…`
    : rest.slice(0, length).join("\n");
}

function linesOfFirstCall(code: string): number {
  const { tokenizer, tokTypes } = acorn();
  let depth = 0;
  let lines = 1;
  try {
    for (const { type, loc } of tokenizer(code, { ecmaVersion: "latest", locations: true })) {
      lines = loc?.end.line ?? lines;
      if (type === tokTypes.parenL) depth += 1;
      if (type === tokTypes.parenR && --depth <= 0) break;
    }
    return lines;
  } catch {
    // TypeScript has a few tokens that JavaScript lacks, so the code up to there must do.
    return lines;
  }
}

/** A definition to paste. Quoted text and whole numbers become arguments, and it fails until it is written. */
export function snippetFor({ role = "Given", text, argument }: Step, parameterNames: string[]): string {
  const parts = text.split(VALUE);
  const pattern = parts.map((part, index) => {
    if (index % 2 === 0)
      return parts.length === 1 && !/[\\^$*+?()[\]{}|]/.test(part) ? part : quoteRegex(part);
    return part.startsWith('"') ? '"([^"]*)"' : "([0-9]+)";
  });
  const values = Array.from({ length: (parts.length - 1) / 2 }, (_, index) => `value${index + 1}: string`);
  const last = argument === undefined ? [] : [typeof argument === "string" ? "text: string" : "table"];
  const parameters = [...parameterNames, ...values, ...last].join(", ");
  return `${role}(${JSON.stringify(pattern.join(""))}, (${parameters}) => {\n  throw new Error("This step is not written yet.");\n});`;
}

function quoteRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
