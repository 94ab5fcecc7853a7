import { lazyModule } from "../../engine/lazy-module.ts";
import { baseName } from "../../engine/project/paths.ts";

const picomatch = lazyModule<typeof import("picomatch")>("picomatch");

/** Set is true, unset is false, and unspecified is undefined. */
export type Attributes = Record<string, string | boolean | undefined>;

/** One `.gitattributes`. */
export interface AttributesFile {
  directory: string;
  rules: { matches(path: string): boolean; attributes: Attributes }[];
}

const LINE = /^\s*(?:"((?:[^"\\]|\\.)*)"|([^\s#!]\S*))\s+(.*)/;
const MACRO = "[attr]";
const LIKE_GIT = {
  dot: true,
  posix: true,
  nobrace: true,
  noextglob: true,
  nonegate: true,
  strictSlashes: true,
};

export function parseAttributesFile(directory: string, text: string): AttributesFile {
  const macros = new Map<string, Attributes>([["binary", { text: false }]]);
  const rules: AttributesFile["rules"] = [];
  for (const line of text.split("\n")) {
    const [, quoted, plain, words = ""] = LINE.exec(line) ?? [];
    const pattern = quoted ?? plain;
    if (!pattern) continue;
    const attributes: Attributes = Object.assign(
      {},
      ...(words.match(/\S+/g) ?? []).map((word) => settingsOf(word, macros)),
    );
    if (pattern.startsWith(MACRO)) macros.set(pattern.slice(MACRO.length), attributes);
    else rules.push({ matches: matcherFor(pattern), attributes });
  }
  return { directory, rules };
}

/** `files` go from the outermost in. A later line wins. */
export function attributesOf(path: string, files: readonly AttributesFile[]): Attributes {
  const matching = files.flatMap(({ directory, rules }) =>
    rules.filter(({ matches }) => matches(directory === "" ? path : path.slice(directory.length + 1))),
  );
  return Object.assign({}, ...matching.map(({ attributes }) => attributes));
}

function settingsOf(word: string, macros: ReadonlyMap<string, Attributes>): Attributes {
  if (word.startsWith("-")) return { [word.slice(1)]: false };
  if (word.startsWith("!")) return { [word.slice(1)]: undefined };
  const [name = "", value = true] = word.split("=");
  return macros.get(word) ?? { [name]: value };
}

/** Unlike in `.gitignore`, a pattern that matches a folder says nothing of the files in it. */
function matcherFor(pattern: string): (path: string) => boolean {
  const glob = pattern
    .replace(/^\/(?=.)/, "")
    .replace(/\\.|[()|+]/g, (text) => (text.length > 1 ? text : `\\${text}`));
  const matches = picomatch()(glob, LIKE_GIT);
  return (path) => matches(pattern.includes("/") ? path : baseName(path));
}
