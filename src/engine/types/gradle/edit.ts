import { RugError } from "../../errors.ts";
import { removal } from "../../project/line-edits.ts";
import type { ProjectFile } from "../../project/project-file.ts";
import { predecessorOf } from "../build/placement.ts";
import { accessorOf } from "./catalog.ts";
import { type Declaration, declarationsIn, isMapNotation, mapEntryCode } from "./declarations.ts";
import { pluginsIn } from "./plugins.ts";
import { isKotlin } from "./scan.ts";
import { addAtPath, addToBlock, blockAt, splice, statementsOf } from "./script.ts";
import { literal } from "./values.ts";

/** Maven's scopes, each with today's configuration first and that of Gradle before 3.4 second. */
const CONFIGURATIONS = new Map([
  ["compile", ["implementation", "compile", "api"]],
  ["runtime", ["runtimeOnly", "runtime"]],
  ["provided", ["compileOnly", "compileOnly", "providedCompile", "providedRuntime"]],
  ["test", ["testImplementation", "testCompile", "testRuntimeOnly", "testRuntime", "testCompileOnly"]],
]);

export function mavenScopeOf(configuration: string): string | undefined {
  return [...CONFIGURATIONS].find(([, names]) => names.includes(configuration))?.[0];
}

export function configurationFor(file: ProjectFile, scope: string): string {
  if (!/^[A-Za-z_]\w*$/.test(scope)) {
    throw new RugError(`"${scope}" is no scope or configuration. Give one such as "test" or "runtimeOnly".`);
  }
  const used = declarationsIn(file).map((declaration) => declaration.scope);
  const isOld = used.some((name) => /^(testC|c)ompile$/.test(name)) && !used.includes("implementation");
  return CONFIGURATIONS.get(scope)?.[isOld ? 1 : 0] ?? scope;
}

export function addDependency(
  file: ProjectFile,
  scope: string,
  groupId: string,
  artifactId: string,
  version: string,
): void {
  assertNotInUnreadCatalog(file, artifactId);
  const siblings = directDeclarations(file);
  const previous =
    predecessorOf(
      { groupId, scope },
      siblings.filter(({ isBom }) => !isBom),
    ) ?? siblings.findLast(({ isBom }) => isBom);
  const model = previous ?? siblings[0];
  const values = Object.entries({ group: groupId, name: artifactId, version }).filter(
    ([, value]) => value !== "",
  );
  const notation =
    model && isMapNotation(model.statement)
      ? values.map(([key, value]) => mapEntryCode(file, key, value)).join(", ")
      : literal(file, values.map(([, value]) => value).join(":"));
  addDeclaration(file, previous, call(file, scope, notation, model));
}

/** In the way of the script's other BOMs, or else of its plugins. */
export function addBom(file: ProjectFile, coordinates: string): void {
  const siblings = directDeclarations(file);
  const platform = siblings.findLast(({ isBom }) => isBom);
  if (blockAt(file, "dependencyManagement", "imports") || (!platform && managesDependencies(file))) {
    const model = declarationsIn(file).findLast(({ scope }) => scope === "mavenBom");
    addAtPath(
      file,
      ["dependencyManagement", "imports"],
      call(file, "mavenBom", literal(file, coordinates), model),
    );
    return;
  }
  const code = call(
    file,
    configurationFor(file, "compile"),
    `platform(${literal(file, coordinates)})`,
    platform ?? siblings[0],
  );
  addDeclaration(file, platform, code);
}

export function removeDeclaration(file: ProjectFile, declaration: Declaration): void {
  assertAlone(file, declaration);
  const { start, end } = declaration.statement;
  splice(file, removal(file.text, { start, end: file.text[end] === ";" ? end + 1 : end }));
}

/** An edit to the statement would otherwise reach other artifacts. */
export function assertAlone(file: ProjectFile, { statement, artifactId }: Declaration): void {
  if (declarationsIn(file).filter((other) => other.statement.start === statement.start).length === 1) return;
  throw new RugError(
    `${artifactId} is declared together with others. Give it a line of its own first.`,
    file.locate(statement.start),
  );
}

function addDeclaration(file: ProjectFile, previous: Declaration | undefined, code: string): void {
  const block = blockAt(file, "dependencies");
  if (block) addToBlock(file, block, previous?.statement, code);
  else addAtPath(file, ["dependencies"], code);
}

/** Those in the first `dependencies` block at the top, and under no condition. */
function directDeclarations(file: ProjectFile): Declaration[] {
  const starts = new Set(blockAt(file, "dependencies")?.statements.map(({ start }) => start));
  return declarationsIn(file).filter(({ statement }) => starts.has(statement.start));
}

function call(file: ProjectFile, name: string, argument: string, model: Declaration | undefined): string {
  // Groovy needs the brackets before a block, so such a statement says nothing about the style.
  const hasBrackets = model?.statement.blocks.length === 0 && /^\w+\s*\(/.test(model.statement.head);
  return hasBrackets || isKotlin(file.path) ? `${name}(${argument})` : `${name} ${argument}`;
}

/** Spring Boot 1 applies the dependency management plugin by itself, and was the last with `spring-boot`. */
function managesDependencies(file: ProjectFile): boolean {
  const ids = pluginsIn(file).flatMap(({ id, isApplied }) => (isApplied ? id : []));
  const isOldBoot =
    ids.includes("org.springframework.boot") && configurationFor(file, "compile") === "compile";
  const hasPlugin = ids.includes("io.spring.dependency-management") || ids.includes("spring-boot");
  return hasPlugin || isOldBoot || blockAt(file, "dependencyManagement") !== undefined;
}

function assertNotInUnreadCatalog(file: ProjectFile, artifactId: string): void {
  const read = new Set(declarationsIn(file).map(({ statement }) => statement.start));
  for (const { head, path, start } of statementsOf(file)) {
    const accessor = /[\s(](\w+(?:\.\w+)+)[\s)]*$/.exec(head)?.[1];
    if (path.join() !== "dependencies" || read.has(start) || !accessor) continue;
    if (
      !accessor
        .replace(/[A-Z]/g, ".$&")
        .toLowerCase()
        .endsWith(`.${accessorOf(artifactId)}`)
    )
      continue;
    const reason = `${accessor} may already be ${artifactId}, but its catalog cannot be read. List it in gradle/libs.versions.toml, or make this change by hand.`;
    throw new RugError(reason, file.locate(start));
  }
}
