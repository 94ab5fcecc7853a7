import type { BuildDependency } from "../../../sdk/rug/model/BuildDependency.ts";
import { insertAt } from "../../project/line-edits.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import { resolveReferences, type Slot } from "../build/versions.ts";
import { Catalog } from "./catalog.ts";
import { propertyFinder } from "./properties.ts";
import { isKotlin } from "./scan.ts";
import { type Placed, splice, statementsOf } from "./script.ts";
import {
  type Coordinates,
  coordinatesIn,
  literal,
  readValue,
  STRING,
  slotAt,
  slotOfMatch,
  VALUE,
} from "./values.ts";

const CONFIGURATION = /^(?:add\s*\(\s*)?["']?(\w+)["']?(?![\w.])(?!\s*=)/d;
const NOT_CONFIGURATIONS = /^(def|val|var|final|String|if|else|println|exclude)$/;
const ARGUMENT = new RegExp(
  String.raw`\b(?:project|files|fileTree)\s*\([^)]*\)|(?:p|enforcedP)latform|testFixtures|${VALUE}`,
  "g",
);
const KOTLIN_MODULE = new RegExp(String.raw`^kotlin\(\s*(${STRING})`);

/** One artifact that a statement names. */
export interface Declaration extends Coordinates {
  statement: Placed;
  /** The configuration. */
  scope: string;
  section: BuildDependency["section"];
  /** The block that applies it to something other than this project, such as `subprojects`. */
  profile: string;
  isBom: boolean;
}

export function declarationsIn(file: ProjectFile): Declaration[] {
  const [find, catalog] = [propertyFinder(file), new Catalog(file)];
  return statementsOf(file).flatMap((statement) => {
    const place = placeOf(statement);
    const { 0: opening, 1: scope } = CONFIGURATION.exec(statement.head) ?? [];
    if (!place || !opening || !scope || NOT_CONFIGURATIONS.test(scope)) return [];
    const isBom = scope === "mavenBom" || /\b(p|enforcedP)latform\s*\(/.test(statement.head);
    const section = isBom && place.section === "dependencies" ? "dependencyManagement" : place.section;
    const found = mapNotation(file, statement) ?? argumentsOf(file, statement, opening.length, catalog);
    return found.map(({ groupId, artifactId, version }) => ({
      ...{
        groupId: resolveReferences(groupId, find),
        artifactId: resolveReferences(artifactId, find),
        version,
      },
      ...{ statement, scope, section, profile: place.profile, isBom },
    }));
  });
}

/** Where the configuration's name lies in the file. */
export function configurationRange({ head, start }: Placed): { start: number; end: number } {
  const [from = 0, to = 0] = CONFIGURATION.exec(head)?.indices?.[1] ?? [];
  return { start: start + from, end: start + to };
}

export function isMapNotation({ head }: Placed): boolean {
  return mapEntry(head, "name") !== null && mapEntry(head, "group") !== null;
}

export function mapEntryCode(file: ProjectFile, key: string, value: string): string {
  return `${key}${isKotlin(file.path) ? " =" : ":"} ${literal(file, value)}`;
}

function placeOf({ path }: Placed): Pick<Declaration, "section" | "profile"> | undefined {
  const [, outer = "", inner] =
    /^(.*?) ?\b(dependencyManagement (?:imports|dependencies)|dependencies(?: constraints)?)$/s.exec(
      path.join(" "),
    ) ?? [];
  if (inner === undefined) return undefined;
  if (outer === "buildscript") return { section: "pluginDependencies", profile: "" };
  return {
    section: inner === "dependencies" ? inner : "dependencyManagement",
    profile: outer === "allprojects" ? "" : outer,
  };
}

function mapEntry(head: string, key: string): RegExpExecArray | null {
  return new RegExp(String.raw`[\s(,[]${key}\s*[:=]\s*(?<value>${VALUE})`, "d").exec(head);
}

function mapNotation(file: ProjectFile, statement: Placed): Coordinates[] | undefined {
  if (!isMapNotation(statement)) return undefined;
  const { head, start } = statement;
  const [group, name, version] = ["group", "name", "version"].map((key) =>
    slotOfMatch(file, start, mapEntry(head, key)),
  );
  const nameEnd = start + (mapEntry(head, "name")?.indices?.[0]?.[1] ?? 0);
  const write = (text: string): void =>
    splice(file, insertAt(nameEnd, `, ${mapEntryCode(file, "version", text)}`));
  const missing = { ...(name as Slot), text: "", write };
  return [{ groupId: (group as Slot).text, artifactId: (name as Slot).text, version: version ?? missing }];
}

function argumentsOf(
  file: ProjectFile,
  { head, start }: Placed,
  from: number,
  catalog: Catalog,
): Coordinates[] {
  return [...head.slice(from).matchAll(ARGUMENT)].flatMap(({ 0: code, index }) => {
    if (code.startsWith("libs.")) return catalog.libraries(code.replace(/^libs\.|\.get$/g, ""));
    const slot = slotAt(file, start + from + index, code);
    const module = KOTLIN_MODULE.exec(code)?.[1];
    if (module)
      return coordinatesIn({ ...slot, text: `org.jetbrains.kotlin:kotlin-${readValue(file, module)}` }) ?? [];
    if (/^["']/.test(code)) return coordinatesIn(slot) ?? [];
    const holder = /^[\w.]+$/.test(code) ? propertyFinder(file)(slot.text.slice(2, -1)) : undefined;
    return (holder && coordinatesIn(holder)) ?? [];
  });
}
