import { posix } from "node:path";
import { RugError } from "../../errors.ts";
import { directoryOf } from "../../project/paths.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import type { FindProperty, Slot } from "../build/versions.ts";
import { setTrimmedText } from "../xml/edit.ts";
import { childElements, elementAt, localName, textOf } from "../xml/elements.ts";
import { parseXml, type XmlElement } from "../xml/parse.ts";

const OWN_VALUE = /^(?:project\.|pom\.|(?=parent\.))(.+)$/;

export function projectOf(file: ProjectFile): XmlElement {
  const root = file.parsed(parseXml);
  if (localName(root.name) === "project") return root;
  throw new RugError(
    `This is not a Maven POM: its root is <${root.name}>, and must be <project>.`,
    file.locate(root.start),
  );
}

export function valueAt(from: XmlElement | undefined, ...names: string[]): string {
  const element = elementAt(from, ...names);
  return element ? textOf(element).trim() : "";
}

export function slotOf(file: ProjectFile, element: XmlElement): Slot {
  return {
    text: valueAt(element),
    locate: () => file.locate(element.start),
    write: (text) => setTrimmedText(file, element, text),
  };
}

/** Maven takes the latest of several definitions. */
export function propertyIn(owner: XmlElement | undefined, name: string): XmlElement | undefined {
  return childElements(elementAt(owner, "properties"), name).at(-1);
}

/** The parent, if it is in the project where Maven looks for it. */
export function parentFileOf(file: ProjectFile): ProjectFile | undefined {
  const parent = elementAt(projectOf(file), "parent");
  const relative = elementAt(parent, "relativePath") ? valueAt(parent, "relativePath") : "..";
  const path = posix.join(directoryOf(file.path), relative.replaceAll("\\", "/"));
  if (!parent || relative === "" || path.split("/").includes("..")) return undefined;
  const found = file.owner.find(path) ?? file.owner.find(`${path}/pom.xml`);
  if (!found?.isText || found === file) return undefined;
  return valueAt(projectOf(found), "artifactId") === valueAt(parent, "artifactId") ? found : undefined;
}

/** Looks in the profile, the POM and then its parents, which are parsed only if it comes to that. */
export function propertyFinder(file: ProjectFile, profile?: XmlElement): FindProperty {
  return (name) => {
    const visited = new Set<ProjectFile>();
    for (let pom: ProjectFile | undefined = file; pom && !visited.has(pom); pom = parentFileOf(pom)) {
      const element = (pom === file && propertyIn(profile, name)) || propertyIn(projectOf(pom), name);
      if (element) return slotOf(pom, element);
      visited.add(pom);
    }
    return ownValue(file, name);
  };
}

/** `${project.version}` and the like. Following one must not change the project's own version. */
function ownValue(file: ProjectFile, name: string): Slot | undefined {
  const names = OWN_VALUE.exec(name)?.[1]?.split(".");
  const project = projectOf(file);
  const element = names && (elementAt(project, ...names) ?? elementAt(project, "parent", ...names));
  if (!element) return undefined;
  const slot = slotOf(file, element);
  const write = (): never => {
    const reason = `That version is \${${name}}, so it follows this value. Use setVersion or setParentVersion to change it.`;
    throw new RugError(reason, slot.locate());
  };
  return { ...slot, write };
}
