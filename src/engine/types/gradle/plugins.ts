import type { ProjectFile } from "../../project/project-file.ts";
import type { Slot } from "../build/versions.ts";
import { Catalog } from "./catalog.ts";
import { declarationsIn } from "./declarations.ts";
import { type Placed, statementsOf } from "./script.ts";
import { slotOfMatch, VALUE } from "./values.ts";

const DECLARED = /^(?:(id|kotlin)[\s(]*["']([^"']+)["']|alias[\s(]*libs\.plugins\.([\w.]+)|`?([\w-]+)`?$)/;
const APPLIED = /^apply[\s(]*plugin\s*[:=]\s*["']([^"']+)["']/;
const VERSION = new RegExp(String.raw`[\s.]version[\s(]+(?<value>${VALUE})`, "d");

export interface Plugin {
  id: string;
  version: Slot | undefined;
  isApplied: boolean;
}

export function pluginsIn(file: ProjectFile): Plugin[] {
  return statementsOf(file).flatMap((statement): Plugin | [] => {
    if (statement.path.join() === "plugins") return declaredPlugin(file, statement) ?? [];
    const id = APPLIED.exec(statement.head)?.[1];
    const isApplied = statement.path.every((name) => name === "allprojects");
    return id ? { id, version: classpathVersion(file, id), isApplied } : [];
  });
}

function declaredPlugin(file: ProjectFile, { head, start }: Placed): Plugin | undefined {
  const [, call, name, alias, core] = DECLARED.exec(head) ?? [];
  const isApplied = !/\bapply[\s(]+false/.test(head);
  const listed = alias === undefined ? undefined : new Catalog(file).plugin(alias);
  if (listed) return { ...listed, isApplied };
  const id = call === "kotlin" ? `org.jetbrains.kotlin.${name}` : (name ?? core);
  return id === undefined
    ? undefined
    : { id, version: slotOfMatch(file, start, VERSION.exec(head)), isApplied };
}

/** Only the jar knows its plugins' ids, but by convention they begin with its group, or its name with them. */
function classpathVersion(file: ProjectFile, id: string): Slot | undefined {
  const jars = declarationsIn(file).filter(
    ({ section, version }) => section === "pluginDependencies" && version.text !== "",
  );
  const name = id.replace(/.*\./, "");
  const isNamed = ({ artifactId }: { artifactId: string }): boolean =>
    artifactId.replace(/^gradle-|(-gradle)?[-.]plugin$/g, "") === name ||
    artifactId === `${id}.gradle.plugin`;
  const ofGroup = jars.filter(
    ({ groupId, artifactId }) => `${id}.`.startsWith(`${groupId}.`) && /plugin|gradle/.test(artifactId),
  );
  return (jars.find(isNamed) ?? ofGroup[0])?.version;
}
