import type { File, Project, Properties, YamlFile } from "@atomist/rug/model/Core";
import type { Application } from "./Application";

export type Setting = [key: string, value: string | boolean];

const NAMES = ["application.properties", "application.yml", "application.yaml"];

/** Adds the settings that the application lacks, and returns the path of their file. */
export function addSettings(application: Application, title: string, settings: Setting[]): string {
  const { project } = application;
  const find = (sourceSet: string, name: string): File | null =>
    project.findFile(application.path(`src/${sourceSet}/resources/${name}`));
  const name = NAMES.find((one) => find("main", one)) ?? NAMES[0];
  const path = application.path(`src/main/resources/${name}`);
  if (!project.fileExists(path)) project.addFile(path, "");

  // In tests, a file of the same name hides the main one.
  for (const file of [find("main", name), find("test", name)]) {
    if (!file) continue;
    if (name.endsWith(".properties")) addProperties(project, file, title, settings);
    else addYaml(project, file, settings);
  }
  return path;
}

function addProperties(project: Project, file: File, title: string, settings: Setting[]): void {
  const properties = project.context.pathExpressionEngine.as<Properties>(file, "Properties");
  const missing = settings.filter(([key]) => !properties.containsKey(key));
  if (missing.length === 0) return;
  const { content } = file;
  const separator = /^[\w.-]+( = )/m.exec(content)?.[1] ?? "=";
  const block = [`# ${title}`, ...missing.map(([key, value]) => `${key}${separator}${value}`), ""].join("\n");
  // What follows a `#---` line may hold for one profile only.
  const end = /^[#!]---$/m.exec(content)?.index ?? content.length;
  const before = content.slice(0, end);
  const gap = before.trim() === "" || before.endsWith("\n\n") ? "" : before.endsWith("\n") ? "\n" : "\n\n";
  file.setContent(before + gap + block + content.slice(end));
}

function addYaml(project: Project, file: File, settings: Setting[]): void {
  const yaml = project.context.pathExpressionEngine.as<YamlFile>(file, "YamlFile");
  for (const [key, value] of settings) {
    if (!yaml.has(key)) yaml.set(key, value);
  }
}
