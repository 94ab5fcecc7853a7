import { basename } from "node:path";
import { MEGABYTE } from "../../src/engine/limits.ts";
import type { BareRepository, GitServer } from "../../test/support/git-server.ts";
import { APPLICATION, generatedFile, type Kind } from "./generate.ts";

const FILES_PER_COMMIT = 4000;

/** A repository to measure on. Each run gets its own copy. */
export interface Subject {
  label: string;
  directory: string;
  files: number;
  packBytes: number;
}

export function generatedSubject(server: GitServer, kind: Kind, files: number): Subject {
  const repository = server.create(`generated/${kind}-${files}`, APPLICATION);
  const wanted = files - Object.keys(APPLICATION).length;
  for (let done = 0; done < wanted; done += FILES_PER_COMMIT) {
    const length = Math.min(FILES_PER_COMMIT, wanted - done);
    repository.commit(Object.fromEntries(Array.from({ length }, (_, n) => generatedFile(kind, done + n))));
  }
  return packed(kind, repository);
}

export function folderSubject(server: GitServer, folder: string, index: number): Subject {
  const repository = server.createFromFolder(`given/folder-${index}`, folder);
  if (!repository.paths().includes("pom.xml")) repository.commit(APPLICATION);
  return packed(basename(folder), repository);
}

/** One pack with deltas and a bitmap, as a hosted repository has. */
function packed(name: string, repository: BareRepository): Subject {
  repository.git("repack", "-adfb", "--quiet");
  const files = repository.paths().length;
  const packBytes = Number(/size-pack: (\d+)/.exec(repository.git("count-objects", "-v"))?.[1]) * 1024;
  const label = `${name}, ${files.toLocaleString("en")} files, ${(packBytes / MEGABYTE).toFixed(1)} MB packed`;
  return { label, directory: repository.directory, files, packBytes };
}
