import { RugError } from "../../errors.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import { editEach, resolveReferences } from "../build/versions.ts";
import { member } from "../members.ts";
import type { RugNode } from "../rug-node.ts";
import { removeNode, replaceElement } from "../xml/edit.ts";
import { childElements, elementAt } from "../xml/elements.ts";
import type { XmlElement } from "../xml/parse.ts";
import { profilesOf } from "./artifacts.ts";
import { readElement, setProperty, setVersion, sourceOf } from "./edit.ts";
import { parentFileOf, projectOf, propertyFinder, propertyIn, valueAt } from "./model.ts";
import { PomArtifactsNode } from "./pom-artifacts-node.ts";
import { addInOrder, addToSection, leaf, setChild } from "./sections.ts";

export class PomNode extends PomArtifactsNode {
  constructor(
    override readonly tags: readonly string[],
    file: ProjectFile,
    parent: RugNode | undefined,
  ) {
    super(file, parent);
  }

  @member()
  groupId(): string {
    return valueAt(this.root, "groupId");
  }

  @member()
  artifactId(): string {
    return valueAt(this.root, "artifactId");
  }

  @member()
  version(): string {
    return valueAt(this.root, "version");
  }

  @member()
  packaging(): string {
    return valueAt(this.root, "packaging");
  }

  @member()
  name(): string {
    return valueAt(this.root, "name");
  }

  @member()
  description(): string {
    return valueAt(this.root, "description");
  }

  @member()
  parentGroupId(): string {
    return valueAt(this.root, "parent", "groupId");
  }

  @member()
  parentArtifactId(): string {
    return valueAt(this.root, "parent", "artifactId");
  }

  @member()
  parentVersion(): string {
    return valueAt(this.root, "parent", "version");
  }

  @member("text")
  setGroupId(groupId: string): void {
    setChild(this.file, this.root, "groupId", groupId);
  }

  @member("text")
  setArtifactId(artifactId: string): void {
    setChild(this.file, this.root, "artifactId", artifactId);
  }

  @member("text")
  setPackaging(packaging: string): void {
    setChild(this.file, this.root, "packaging", packaging);
  }

  @member("text")
  setProjectName(name: string): void {
    setChild(this.file, this.root, "name", name);
  }

  @member("text")
  setDescription(description: string): void {
    setChild(this.file, this.root, "description", description);
  }

  @member("text")
  setVersion(version: string): void {
    setVersion(this.file, this.root, version);
  }

  @member("text")
  setParentGroupId(groupId: string): void {
    setChild(this.file, this.requireParent(), "groupId", groupId);
  }

  @member("text")
  setParentArtifactId(artifactId: string): void {
    setChild(this.file, this.requireParent(), "artifactId", artifactId);
  }

  @member("text")
  setParentVersion(version: string): void {
    setVersion(this.file, this.requireParent(), version);
  }

  @member("text")
  replaceParent(xml: string): void {
    const [old, fragment] = [elementAt(this.root, "parent"), readElement("parent", xml)];
    if (old) replaceElement(this.file, old, fragment);
    else addInOrder(this.file, this.root, fragment);
  }

  @member()
  parentPom(): PomNode | null {
    const file = parentFileOf(this.file);
    return file ? new PomNode(["Pom"], file, this.rootNode) : null;
  }

  @member()
  modules(): string[] {
    return childElements(elementAt(this.root, "modules"), "module").map((module) => valueAt(module));
  }

  @member("text")
  addModule(folder: string): void {
    if (!this.modules().includes(folder)) addToSection(this.file, ["modules"], leaf("module", folder));
  }

  @member("text")
  property(name: string): string {
    return valueAt(propertyIn(this.root, name));
  }

  @member("text")
  resolve(text: string): string {
    return resolveReferences(text, propertyFinder(this.file));
  }

  @member("text", "text")
  addOrReplaceProperty(name: string, value: string): void {
    setProperty(this.file, name, value);
  }

  @member("text")
  removeProperty(name: string): void {
    editEach(
      () => childElements(elementAt(this.root, "properties"), name),
      (element) => removeNode(this.file, element),
    );
  }

  @member("text")
  isProfilePresent(id: string): boolean {
    return this.profile(id) !== undefined;
  }

  @member("text", "text")
  addOrReplaceProfile(id: string, xml: string): void {
    const [old, fragment] = [this.profile(id), readElement("profile", xml)];
    if (old) replaceElement(this.file, old, fragment);
    else addToSection(this.file, ["profiles"], sourceOf(fragment));
  }

  protected override assertWellFormed(): void {
    projectOf(this.file);
  }

  private get root(): XmlElement {
    return projectOf(this.file);
  }

  private profile(id: string): XmlElement | undefined {
    return profilesOf(this.file).find((profile) => valueAt(profile, "id") === id);
  }

  private requireParent(): XmlElement {
    const parent = elementAt(this.root, "parent");
    if (parent) return parent;
    throw new RugError("This POM has no <parent>. Add one with replaceParent.", this.location());
  }
}
