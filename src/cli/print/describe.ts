import { type Archive, type ArchiveReference, archiveName } from "../../engine/archive/archive.ts";
import { formatLocation } from "../../engine/errors.ts";
import type { FoundRug } from "../../registry/resolve.ts";
import { stdout, styled } from "../terminal.ts";
import { aKind, commandWords, parameterTable, runCommandFor, VERBS } from "./rug.ts";
import { columns } from "./text.ts";

export function rugData({ archive: { manifest }, rug }: FoundRug): object {
  const { kind, name, description, tags, parameters, handler, location } = rug;
  return {
    archive: archiveName(manifest),
    version: manifest.version,
    kind,
    name,
    description,
    tags,
    parameters,
    handler,
    location,
  };
}

export function archiveData(archive: Archive): object {
  const { group, artifact, version, description, dependencies, extensions } = archive.manifest;
  const rugs = archive.rugs.filter(({ listed }) => listed).map((rug) => rugData({ archive, rug }));
  return { group, artifact, version, description, dependencies, extensions, rugs };
}

/** `naming` is how the user reached it, which the command to copy repeats. */
export function printRug({ archive: { manifest }, rug }: FoundRug, naming: string[]): void {
  stdout.line(
    styled("bold", rug.name),
    `, ${aKind(rug.kind)} in ${archiveName(manifest)} ${manifest.version}`,
  );
  stdout.line(rug.description, "\n");
  if (rug.tags.length > 0) stdout.line(`Tags: ${rug.tags.join(", ")}`);
  const { intents = [], secrets = [], expression } = rug.handler ?? {};
  if (intents.length > 0) stdout.line(`Intents: ${intents.join(", ")}`);
  if (secrets.length > 0) stdout.line(`Secrets: ${secrets.join(" ")}`);
  if (expression) stdout.line(`Fires on: ${expression}`);
  stdout.line(`Source: ${formatLocation(rug.location)}\n\n${parameterTable(rug)}`);
  if (!(rug.kind in VERBS)) return;
  stdout.line("\nTo run it:\n  ", styled("cyan", runCommandFor(rug, commandWords(rug, ...naming))));
}

export function printArchive(archive: Archive): void {
  const { manifest, rugs } = archive;
  stdout.line(styled("bold", archiveName(manifest)), ` ${manifest.version}`);
  if (manifest.description) stdout.line(manifest.description);
  const listed = rugs.filter((rug) => rug.listed);
  for (const kind of new Set(listed.map((rug) => rug.kind))) {
    const rows = listed
      .filter((rug) => rug.kind === kind)
      .map(({ name, description }) => [name, description]);
    stdout.line("\n", styled("bold", `${kind}s`), "\n", columns(rows));
  }
  if (listed.length === 0) stdout.line("\nIt lists no Rugs.");
}

export function printDependencies({ manifest }: Archive): void {
  const rows = (role: string, references: ArchiveReference[]): string[][] =>
    references.map((reference) => [archiveName(reference), reference.range, role]);
  const all = [...rows("archive", manifest.dependencies), ...rows("extension", manifest.extensions)];
  stdout.line(`${archiveName(manifest)} depends on${all.length > 0 ? `:\n${columns(all)}` : " nothing."}`);
}
