import type { ProjectFile } from "../../project/project-file.ts";
import type { FindProperty, Slot } from "../build/versions.ts";
import { findEntry, setEntry } from "../properties/edit.ts";
import { Catalog } from "./catalog.ts";
import { isKotlin, scanScript } from "./scan.ts";
import {
  addAbove,
  addAfter,
  addSection,
  filesUpwards,
  inBlock,
  type Placed,
  statementsOf,
} from "./script.ts";
import { literal, slotOfMatch, VALUE } from "./values.ts";

const OWNER = String.raw`(?:(?:rootProject|project)\.)?(?:ext|extra)`;
const NAME = String.raw`\s*["'](?<name>[^"']+)["']\s*`;
const VARIABLE = String.raw`(?:(?:const|final|private)\s+)*(?:def|val|var|String|final)\s+(?<name>\w+)(?:\s*:\s*\w+)?`;
const ASSIGNED = String.raw`\s*=\s*(?<value>${VALUE}|\[.*\])`;
const SET = String.raw`set\s*\(${NAME},\s*(?<value>${VALUE})\s*\)`;

const whole = (source: string): RegExp => new RegExp(`^${source}$`, "ds");
const ANYWHERE = [
  String.raw`${OWNER}\.(?<name>\w+)${ASSIGNED}`,
  String.raw`${OWNER}\[${NAME}\]${ASSIGNED}`,
  String.raw`${OWNER}\.${SET}`,
  VARIABLE + ASSIGNED,
  String.raw`${VARIABLE}\s+by\s+extra\s*\(\s*(?<value>${VALUE})\s*\)`,
].map(whole);
const IN_EXT = [String.raw`(?<name>\w+)${ASSIGNED}`, SET].map(whole);
const EXT_BLOCK = new RegExp(String.raw`^${OWNER}(\.apply)?$`);
const MAP_ENTRY = new RegExp(String.raw`["']?(?<name>[\w-]+)["']?\s*:\s*(?<value>${VALUE})`, "dg");
const SHARED_BLOCKS = ["buildscript", "allprojects", "subprojects", "dependencies"];

interface Definition {
  name: string;
  slot: Slot;
  statement: Placed;
}

/** By parse, since each reference in a script looks through them all. */
const known = new WeakMap<object, Definition[]>();

/** Looks in the script, its `gradle.properties`, those of the projects above, and the catalog. */
export function propertyFinder(file: ProjectFile): FindProperty {
  return (name) => {
    if (name.startsWith("libs.versions."))
      return new Catalog(file).version(name.slice("libs.versions.".length));
    for (const source of filesUpwards(file, "build.gradle", "build.gradle.kts", "gradle.properties")) {
      const slot =
        source.name === "gradle.properties" ? inPropertiesFile(source, name) : inScript(source, name);
      if (slot) return slot;
    }
    return undefined;
  };
}

export function ownProperty(file: ProjectFile, name: string): Slot | undefined {
  const beside = file.owner.find(file.path.replace(/[^/]+$/, "gradle.properties"));
  return inScript(file, name) ?? (beside && inPropertiesFile(beside, name));
}

export function setProperty(file: ProjectFile, name: string, value: string): void {
  const slot = ownProperty(file, name);
  if (!slot) addProperty(file, name, value);
  else if (slot.text !== value) slot.write(value);
}

/** Beside the others, as long as that is before the dependencies, which may use it. */
function addProperty(file: ProjectFile, name: string, value: string): void {
  const user = file.parsed(scanScript).find(({ head }) => /^dependenc(ies|yManagement)$/.test(head));
  const model = definitionsIn(file).findLast(({ statement: { head, path, start } }) => {
    const isExtra = path.length === 0 ? new RegExp(`^${OWNER}`).test(head) : EXT_BLOCK.test(path.join(" "));
    return isExtra && start < (user?.start ?? Number.POSITIVE_INFINITY);
  })?.statement;
  const quoteAt = (pattern: RegExp): string | undefined => pattern.exec(model?.head ?? "")?.[1];
  const [key, text] = [literal(file, name, quoteAt(/(["'])/)), literal(file, value, quoteAt(/(["'])\)?$/))];
  const isPlain = /^[A-Za-z_]\w*$/.test(name) && !isKotlin(file.path) && !model?.head.startsWith("set");
  const inExt = isPlain ? `${name} = ${text}` : `set(${key}, ${text})`;
  const alone = `${isKotlin(file.path) ? "extra" : "ext"}${isPlain ? `.${name}` : `[${key}]`} = ${text}`;
  const section = isKotlin(file.path) ? alone : inBlock("ext", inExt);
  if (model) addAfter(file, model, model.path.length > 0 ? inExt : alone);
  else if (user) addAbove(file, user, section);
  else addSection(file, section);
}

function inScript(file: ProjectFile, name: string): Slot | undefined {
  return definitionsIn(file).findLast((definition) => definition.name === name)?.slot;
}

function inPropertiesFile(file: ProjectFile, name: string): Slot | undefined {
  const entry = findEntry(file, name);
  return (
    entry && {
      text: entry.value,
      locate: () => file.locate(entry.start),
      write: (text) => setEntry(file, name, text),
    }
  );
}

function definitionsIn(file: ProjectFile): Definition[] {
  const script = file.parsed(scanScript);
  const definitions = known.get(script) ?? readDefinitions(file);
  known.set(script, definitions);
  return definitions;
}

function readDefinitions(file: ProjectFile): Definition[] {
  return statementsOf(file).flatMap((statement) => {
    const { head, path, start, blocks } = statement;
    if (blocks.length > 0 || !path.every((name) => SHARED_BLOCKS.includes(name) || EXT_BLOCK.test(name)))
      return [];
    const patterns = EXT_BLOCK.test(path.at(-1) ?? "") ? [...ANYWHERE, ...IN_EXT] : ANYWHERE;
    const match = patterns.map((pattern) => pattern.exec(head)).find((found) => found !== null);
    if (!match) return [];
    const { name = "", value = "" } = match.groups ?? {};
    const define = (name: string, found: RegExpExecArray): Definition => ({
      name,
      slot: slotOfMatch(file, start, found) as Slot,
      statement,
    });
    if (!value.startsWith("[")) return define(name, match);
    return [...head.matchAll(MAP_ENTRY)].map((entry) => define(`${name}.${entry.groups?.name}`, entry));
  });
}
