import type { ProjectFile } from "../../../project/project-file.ts";
import type { Range } from "../../../project/text-edit.ts";
import { IDENTIFIER, NAME_CHARACTER } from "../names.ts";

/** A `package` or `import` statement. */
export interface Statement extends Range {
  modifier: "" | "static" | "module";
  /** Dotted, and ending in `.*` for a wildcard. */
  name: string;
  nameRange: Range;
}

export interface Header {
  pkg: Statement | undefined;
  imports: Statement[];
}

const COMMENT = String.raw`//[^\n]*(?![^\n])|/\*(?:[^*]|\*(?!/))*\*/`;
const GAP = String.raw`(?:\s|${COMMENT})*`;
const WORD_END = `(?!${NAME_CHARACTER})`;
const STATEMENT = new RegExp(
  String.raw`((package|import)${WORD_END}${GAP}(?:(static|module)\s${GAP})?)` +
    String.raw`(${IDENTIFIER}(?:${GAP}\.${GAP}(?:${IDENTIFIER}|\*))*)${GAP};`,
  "uy",
);
const SPACING = new RegExp(String.raw`\s|${COMMENT}`, "g");
const TOKEN =
  /[\s;]+|\/\/.*|\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|@(?!interface\b)[\w.$]+|[\s\S]/y;

/** The package and imports, found without a parse: they decide which few files need one. */
export function headerOf(file: ProjectFile): Header {
  return file.parsed(readHeader);
}

export function packageOf(file: ProjectFile): string {
  return headerOf(file).pkg?.name ?? "";
}

export function withoutSpacing(code: string): string {
  return code.replace(SPACING, "");
}

function readHeader(text: string): Header {
  const header: Header = { pkg: undefined, imports: [] };
  let found = statementAfter(text, 0);
  while (found) {
    const [whole, lead = "", keyword, modifier = "", name = ""] = found;
    const start = found.index;
    const statement: Statement = {
      start,
      end: start + whole.length,
      modifier: modifier as Statement["modifier"],
      name: withoutSpacing(name),
      nameRange: { start: start + lead.length, end: start + lead.length + name.length },
    };
    if (keyword === "package") header.pkg = statement;
    else header.imports.push(statement);
    found = statementAfter(text, statement.end);
  }
  return header;
}

/** Passes over comments, and over the annotations that a package may have. */
function statementAfter(text: string, offset: number): RegExpExecArray | null {
  let depth = 0;
  TOKEN.lastIndex = offset;
  for (let token = TOKEN.exec(text); token; token = TOKEN.exec(text)) {
    if (token[0] === "(") depth += 1;
    else if (token[0] === ")") depth -= 1;
    else if (depth === 0 && !/^[\s;/@]/.test(token[0])) {
      STATEMENT.lastIndex = token.index;
      return STATEMENT.exec(text);
    }
  }
  return null;
}
