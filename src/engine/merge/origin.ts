import type { Document, YAMLMap } from "yaml";
import { ORIGIN_FILE } from "../archive/layout.ts";
import { locate, messageOf, RugError } from "../errors.ts";
import { isSecretParameter, maskParameters } from "../operations/parameters.ts";
import { joinPath } from "../project/paths.ts";
import { type FileState, type ProjectSource, readFiles } from "../project/source.ts";
import { readTextContent, saveTextContent, type TextContent } from "../project/text-content.ts";
import { yaml } from "../types/yaml/library.ts";
import { refuseDeepYaml } from "../types/yaml/tokens.ts";

/** The original hid more than we do, and left the first and last character. */
const ONCE_SECRET = /key|user/i;
const MASKED = /^.?\*+.?$/s;

/** Which generator made a project, as its `.atomist.yml` tells. */
export interface Origin {
  /** The project's. The root is "". */
  folder: string;
  file: FileState;
  name: string;
  group: string;
  artifact: string;
  version: string;
  answers: Record<string, string>;
  /** The names of the answers that were not written down. */
  masked: string[];
}

/** Undefined when the folder has no record, or one of editors only. */
export async function readOrigin(project: ProjectSource, folder: string): Promise<Origin | undefined> {
  const path = joinPath(folder, ORIGIN_FILE);
  const entries = project.entries.filter((entry) => entry.path === path);
  const [file] = await readFiles(project, entries);
  const found = file && generatorIn(file);
  if (!(file && found)) return undefined;
  const { content, document } = found;
  const fault = (reason: string): RugError =>
    new RugError(reason, locate(path, content.text, document.range[0]));
  if (!yaml().isMap(document.get("generator")))
    throw fault("generator must be a map. Restore it from the project's history.");
  const generator = plainData(document, fault);
  const text = (key: string): string => {
    const value = generator[key];
    if (typeof value === "string" && value !== "") return value;
    throw fault(
      `generator.${key} is missing or is not text. Put it back, so that the generator can be found.`,
    );
  };
  const recorded = [generator.parameters || []].flat().flatMap((pair) => {
    if (typeof pair === "object" && Object.values(pair).every((value) => typeof value === "string"))
      return Object.entries<string>(pair as Record<string, string>);
    throw fault("Each of generator.parameters must read `- name: value`.");
  });
  const isMasked = ([key, value]: [string, string]): boolean =>
    (isSecretParameter(key) || ONCE_SECRET.test(key)) && MASKED.test(value);
  return {
    folder,
    file,
    // Early versions of the original put the group and artifact in front.
    name: text("name").replace(/^.*\./, ""),
    group: text("group"),
    artifact: text("artifact"),
    version: text("version"),
    answers: Object.fromEntries(recorded.filter((pair) => !isMasked(pair))),
    masked: recorded.filter(isMasked).map(([key]) => key),
  };
}

/** The record with a new version and answers. Its other documents and its comments stay. */
export function updatedOrigin(origin: Origin, version: string, answers: Record<string, string>): FileState {
  const { content, document } = generatorIn(origin.file) as Found;
  const { isMap, isSeq } = yaml();
  const setText = (keys: (string | number)[], value: string): void => {
    // In plain style, another reader would take 1.10 for a number.
    const isPlain = yaml().stringify(value) === `${value}\n`;
    const node = Object.assign(document.createNode(value), !isPlain && { type: "QUOTE_DOUBLE" });
    document.setIn(keys, document.hasIn(keys) && isPlain ? value : node);
  };
  setText(["generator", "version"], version);
  // It names a commit of the older version.
  if (version !== origin.version) document.deleteIn(["generator", "origin"]);
  const place = ["generator", "parameters"];
  for (const [key, value] of Object.entries(maskParameters(answers))) {
    if (origin.masked.includes(key) || origin.answers[key] === answers[key]) continue;
    if (!document.getIn(place)) document.setIn(place, document.createNode([]));
    const list = document.getIn(place);
    if (!isSeq(list)) {
      setText([...place, key], value);
      continue;
    }
    list.flow = false;
    const index = list.items.findIndex((item) => isMap(item) && item.has(key));
    setText([...place, index === -1 ? list.items.length : index, key], value);
  }
  return { ...origin.file, bytes: saveTextContent({ ...content, text: spliced(content.text, document) }) };
}

interface Found {
  content: TextContent;
  document: Document.Parsed;
}

function generatorIn({ path, bytes }: FileState): Found | undefined {
  const content = readTextContent(bytes);
  if (!content) throw new RugError("This file is binary. Restore it from the project's history.", { path });
  refuseDeepYaml(content.text, path);
  const documents = yaml().parseAllDocuments(content.text, { schema: "failsafe", prettyErrors: false });
  const document = documents.findLast((candidate) => candidate.has("generator"));
  // A fault in what an editor recorded need not stop an update.
  const [error] = document ? document.errors : documents.flatMap(({ errors }) => errors);
  if (error) {
    throw new RugError(
      `This is not YAML: ${error.message}. Repair it.`,
      locate(path, content.text, error.pos[0]),
    );
  }
  return document && { content, document };
}

function plainData(document: Document, fault: (reason: string) => RugError): Record<string, unknown> {
  try {
    return document.toJS().generator;
  } catch (error) {
    // The library throws on aliases that multiply or lead nowhere.
    throw fault(`This cannot be read: ${messageOf(error)}. Simplify it.`);
  }
}

/** Only the generator's entry is written anew. */
function spliced(text: string, document: Document.Parsed): string {
  const generator = document.get("generator", true) as YAMLMap.Parsed;
  const [start, end] = generator.range;
  const margin = " ".repeat(start - text.lastIndexOf("\n", start - 1) - 1);
  const bare = Object.assign(generator.clone(), { commentBefore: null, comment: null, spaceBefore: false });
  const written = new (yaml().Document)(bare, { schema: "failsafe" }).toString({ lineWidth: 0 }).trimEnd();
  const tail = /\s*$/.exec(text.slice(start, end))?.[0];
  return text.slice(0, start) + written.replace(/\n(?=.)/g, `\n${margin}`) + tail + text.slice(end);
}
