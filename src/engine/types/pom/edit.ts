import { RugError } from "../../errors.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import { predecessorOf } from "../build/placement.ts";
import { setHeldVersion } from "../build/versions.ts";
import { insertElement, replaceElement, setTrimmedText } from "../xml/edit.ts";
import { childElements, elementAt, localName } from "../xml/elements.ts";
import { type Fragment, fragmentOf, readFragment, wrap } from "../xml/fragment.ts";
import type { XmlElement } from "../xml/parse.ts";
import { type ArtifactList, artifactsIn, DEPENDENCIES, findArtifact } from "./artifacts.ts";
import { projectOf, propertyFinder, propertyIn, slotOf, valueAt } from "./model.ts";
import { addInOrder, addToSection, leaf, setChild } from "./sections.ts";

export function setProperty(file: ProjectFile, name: string, value: string): void {
  const element = propertyIn(projectOf(file), name);
  if (element) setTrimmedText(file, element, value);
  else addToSection(file, ["properties"], leaf(name, value));
}

/** Sets the `<version>` of `owner`, or the property that holds it. */
export function setVersion(
  file: ProjectFile,
  owner: XmlElement,
  version: string,
  profile?: XmlElement,
): void {
  const element = elementAt(owner, "version");
  if (element) setHeldVersion(slotOf(file, element), version, propertyFinder(file, profile));
  else setChild(file, owner, "version", version);
}

/** Empty values are left out. */
export function dependencyXml(values: Record<string, string>): string {
  const given = Object.entries(values).filter(([, value]) => value !== "");
  return wrap("dependency", given.map(([name, value]) => leaf(name, value)).join(""));
}

/** Adds the artifact, or updates the children that `xml` has and keeps the others. */
export function putArtifact(
  file: ProjectFile,
  list: ArtifactList,
  groupId: string,
  artifactId: string,
  xml: string,
): void {
  const fragment = readElement(list.item, xml);
  const find = (): XmlElement | undefined => findArtifact(file, list, groupId, artifactId);
  const existing = find();
  if (!existing) {
    addArtifact(file, list, fragment);
    return;
  }
  const { element, source } = fragment;
  const isRenamed =
    valueAt(element, "artifactId") !== artifactId || ![groupId, ""].includes(valueAt(element, "groupId"));
  if (isRenamed) {
    replaceElement(file, existing, fragment);
    return;
  }
  for (const child of childElements(element))
    mergeChild(file, find() as XmlElement, fragmentOf(child, source));
}

export function readElement(name: string, xml: string): Fragment {
  const fragment = readFragment(name, xml);
  if (localName(fragment.element.name) === name && childElements(fragment.element).length > 0)
    return fragment;
  throw new RugError(`The XML given is not a <${name}>. Pass the whole element, with its children.`);
}

export function sourceOf({ nodes, source }: Fragment): string {
  return nodes.map(({ start, end }) => source.slice(start, end)).join("");
}

function mergeChild(file: ProjectFile, owner: XmlElement, child: Fragment): void {
  const name = localName(child.element.name);
  const old = elementAt(owner, name);
  if (name === "groupId" || name === "artifactId") return;
  if (name === "version") setVersion(file, owner, valueAt(child.element));
  else if (old) replaceElement(file, old, child);
  else addInOrder(file, owner, child);
}

function addArtifact(file: ProjectFile, list: ArtifactList, fragment: Fragment): void {
  const section = elementAt(projectOf(file), ...list.path);
  if (!section || list !== DEPENDENCIES) {
    addToSection(file, list.path, sourceOf(fragment));
    return;
  }
  const scopeOf = (element: XmlElement): string =>
    valueAt(element, "scope") || (valueAt(element, "optional") === "true" ? "optional" : "compile");
  const existing = artifactsIn(file, list).map((artifact) => ({
    ...artifact,
    scope: scopeOf(artifact.element),
  }));
  const added = { groupId: valueAt(fragment.element, "groupId"), scope: scopeOf(fragment.element) };
  insertElement(file, section, predecessorOf(added, existing)?.element, fragment);
}
