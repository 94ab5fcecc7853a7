import type { BuildDependency, GradlePlugin } from "../../../sdk/rug/model/BuildDependency.ts";
import { editEach, resolveReferences, type Slot, setHeldVersion } from "../build/versions.ts";
import { FileBackedNode } from "../file-backed-node.ts";
import { member } from "../members.ts";
import { configurationRange, type Declaration, declarationsIn } from "./declarations.ts";
import {
  addBom,
  addDependency,
  assertAlone,
  configurationFor,
  mavenScopeOf,
  removeDeclaration,
} from "./edit.ts";
import { pluginsIn } from "./plugins.ts";
import { ownProperty, propertyFinder, setProperty } from "./properties.ts";
import { isKotlin, scanScript } from "./scan.ts";
import { splice } from "./script.ts";

export class GradleBuildNode extends FileBackedNode {
  readonly tags = ["GradleBuild"];

  @member()
  get isKotlin(): boolean {
    return isKotlin(this.path);
  }

  @member()
  plugins(): GradlePlugin[] {
    return pluginsIn(this.file).map((plugin) => ({
      ...plugin,
      version: this.resolve(plugin.version?.text ?? ""),
    }));
  }

  @member("text")
  isPluginPresent(id: string): boolean {
    return pluginsIn(this.file).some((plugin) => plugin.id === id);
  }

  @member("text")
  pluginVersion(id: string): string {
    return this.resolve(this.pluginSlot(id)?.text ?? "");
  }

  @member("text", "text")
  setPluginVersion(id: string, version: string): boolean {
    const slot = this.pluginSlot(id);
    if (slot) this.setVersion(slot, version);
    return slot !== undefined;
  }

  @member()
  dependencies(): BuildDependency[] {
    return declarationsIn(this.file).map(({ statement, version, ...rest }) => ({
      ...rest,
      version: this.resolve(version.text),
      declaredVersion: version.text,
      line: this.file.locate(statement.start).line,
    }));
  }

  @member("text", "text")
  isDependencyPresent(groupId: string, artifactId: string): boolean {
    return this.own(groupId, artifactId).length > 0;
  }

  @member("text", "text")
  dependencyScope(groupId: string, artifactId: string): string {
    const configuration = this.own(groupId, artifactId)[0]?.scope ?? "";
    return mavenScopeOf(configuration) ?? configuration;
  }

  @member("text", "text")
  dependencyVersion(groupId: string, artifactId: string): string {
    return this.own(groupId, artifactId)[0]?.version.text ?? "";
  }

  @member("text", "text", "text?")
  addOrReplaceDependency(groupId: string, artifactId: string, scope = ""): void {
    this.addOrReplaceDependencyOfVersionAndScope(groupId, artifactId, "", scope);
  }

  @member("text", "text", "text")
  addOrReplaceDependencyOfScope(groupId: string, artifactId: string, scope: string): void {
    this.addOrReplaceDependency(groupId, artifactId, scope);
  }

  @member("text", "text", "text")
  addOrReplaceDependencyOfVersion(groupId: string, artifactId: string, version: string): void {
    this.addOrReplaceDependencyOfVersionAndScope(groupId, artifactId, version, "");
  }

  @member("text", "text", "text", "text")
  addOrReplaceDependencyOfVersionAndScope(
    groupId: string,
    artifactId: string,
    version: string,
    scope: string,
  ): void {
    const configuration = configurationFor(this.file, scope || "compile");
    // `annotationProcessor` and its like stand beside a dependency's scope, and do not replace it.
    const isRival = (other: Declaration): boolean =>
      scope === "" || other.scope === configuration || [other.scope, configuration].every(mavenScopeOf);
    const rivals = (): Declaration[] => this.own(groupId, artifactId).filter(isRival);
    const [first] = rivals();
    const isInScope = rivals().some((other) => [other.scope, mavenScopeOf(other.scope), ""].includes(scope));
    if (!first) {
      addDependency(this.file, configuration, groupId, artifactId, version);
    } else if (!isInScope) {
      assertAlone(this.file, first);
      splice(this.file, { ...configurationRange(first.statement), text: configuration });
    }
    if (version !== "") editEach(rivals, (declaration) => this.setVersion(declaration.version, version));
  }

  @member("text", "text")
  removeDependency(groupId: string, artifactId: string): void {
    editEach(
      () => this.own(groupId, artifactId),
      (declaration) => removeDeclaration(this.file, declaration),
    );
  }

  @member("text", "text", "text")
  setDependencyVersion(groupId: string, artifactId: string, version: string): boolean {
    return editEach(
      () => this.named(groupId, artifactId).filter((declaration) => declaration.version.text !== ""),
      (declaration) => this.setVersion(declaration.version, version),
    );
  }

  @member("text", "text", "text", "text?")
  importBom(groupId: string, artifactId: string, version: string, versionProperty?: string): void {
    const imports = (): Declaration[] =>
      this.named(groupId, artifactId).filter(({ isBom, profile }) => isBom && profile === "");
    if (editEach(imports, (bom) => this.setVersion(bom.version, version))) return;
    addBom(this.file, `${groupId}:${artifactId}:${versionProperty ? `\${${versionProperty}}` : version}`);
    if (versionProperty) setProperty(this.file, versionProperty, version);
  }

  @member("text")
  property(name: string): string {
    return ownProperty(this.file, name)?.text ?? "";
  }

  @member("text", "text")
  addOrReplaceProperty(name: string, value: string): void {
    setProperty(this.file, name, value);
  }

  @member("text")
  resolve(text: string): string {
    return resolveReferences(text, propertyFinder(this.file));
  }

  protected override assertWellFormed(): void {
    this.file.parsed(scanScript);
  }

  private named(groupId: string, artifactId: string): Declaration[] {
    const [group, name] = [this.resolve(groupId), this.resolve(artifactId)];
    return declarationsIn(this.file).filter((other) => other.groupId === group && other.artifactId === name);
  }

  private own(groupId: string, artifactId: string): Declaration[] {
    return this.named(groupId, artifactId).filter(
      ({ section, profile }) => section === "dependencies" && profile === "",
    );
  }

  private pluginSlot(id: string): Slot | undefined {
    return pluginsIn(this.file).find((plugin) => plugin.id === id && plugin.version)?.version;
  }

  private setVersion(slot: Slot, version: string): void {
    setHeldVersion(slot, version, propertyFinder(this.file));
  }
}
