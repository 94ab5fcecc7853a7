import type { ProjectFile } from "../../project/project-file.ts";
import { insertElement, removeNode, setTrimmedText } from "../xml/edit.ts";
import { childElements, elementAt, localName } from "../xml/elements.ts";
import { escapeText, type Fragment, readFragment, wrap } from "../xml/fragment.ts";
import type { XmlElement } from "../xml/parse.ts";
import { projectOf } from "./model.ts";

/** Maven's conventional order of the children of each element. */
const ORDERS = new Map(
  Object.entries({
    project: `modelVersion parent groupId artifactId version packaging name description url inceptionYear
      organization licenses developers contributors mailingLists prerequisites modules scm issueManagement
      ciManagement distributionManagement properties dependencyManagement dependencies repositories
      pluginRepositories build reporting profiles`,
    parent: "groupId artifactId version relativePath",
    dependency: "groupId artifactId version type classifier scope systemPath optional exclusions",
    build: `defaultGoal directory finalName sourceDirectory testSourceDirectory filters resources
      testResources extensions pluginManagement plugins`,
    plugin: "groupId artifactId version extensions inherited configuration dependencies executions",
  }).map(([parent, names]) => [parent, names.split(/\s+/)]),
);

export function leaf(name: string, value: string): string {
  return wrap(name, escapeText(value));
}

export function addInOrder(file: ProjectFile, parent: XmlElement, fragment: Fragment): void {
  const order = ORDERS.get(localName(parent.name)) ?? [];
  const rank = order.indexOf(localName(fragment.element.name));
  const earlier = order.slice(0, rank).flatMap((name) => childElements(parent, name));
  insertElement(file, parent, (rank === -1 ? childElements(parent) : earlier).at(-1), fragment);
}

/** Adds `xml` to the element at this path from `<project>`, in one edit with whatever sections are missing. */
export function addToSection(file: ProjectFile, names: readonly string[], xml: string): void {
  const section = elementAt(projectOf(file), ...names);
  const name = names.at(-1) ?? "project";
  if (section) addInOrder(file, section, readFragment(name, xml));
  else addToSection(file, names.slice(0, -1), wrap(name, xml));
}

export function setChild(file: ProjectFile, parent: XmlElement, name: string, value: string): void {
  const child = elementAt(parent, name);
  if (child) setTrimmedText(file, child, value);
  else addInOrder(file, parent, readFragment(name, leaf(name, value)));
}

export function removeChild(file: ProjectFile, parent: XmlElement | undefined, name: string): void {
  const child = elementAt(parent, name);
  if (child) removeNode(file, child);
}
