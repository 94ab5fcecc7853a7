import { inflateSync } from "node:zlib";
import type { CommitObject, PromiseFsClient } from "isomorphic-git";
import { CorruptRepositoryError } from "../errors.ts";
import { isomorphicGit } from "../isomorphic-git.ts";
import type { CommitInfo, Signature } from "../types.ts";

const LINKS = /^tree ([0-9a-f]{40})\n((?:parent [0-9a-f]{40}\n)*)/;
const SIGNATURE = /^([^<]*)<([^>]*)> *(\d*)/;
const FS_METHODS = "readFile writeFile mkdir rmdir unlink stat lstat readdir readlink symlink".split(" ");

/** Lenient, as git is. isomorphic-git throws on the malformed identities that imported histories have. */
export function parseCommit(id: string, content: Buffer): CommitInfo {
  const text = content.toString();
  const [, treeId, parents] = LINKS.exec(text) ?? [];
  if (!treeId) throw new CorruptRepositoryError(`commit ${id} has no tree`);
  const blankLine = text.indexOf("\n\n");
  const headers = blankLine === -1 ? text : text.slice(0, blankLine);
  return {
    id,
    treeId,
    parents: parents?.match(/[0-9a-f]{40}/g) ?? [],
    author: parseSignature(/\nauthor ([^\n]*)/.exec(headers)?.[1]),
    committer: parseSignature(/\ncommitter ([^\n]*)/.exec(headers)?.[1]),
    message: text.slice(headers.length + 2),
    ...(headers.includes("\ngpgsig ") && { isSigned: true }),
  };
}

function parseSignature(line = ""): Signature {
  const [, name = "", email = "", seconds = ""] = SIGNATURE.exec(line) ?? [];
  return { name: name.trim(), email, date: new Date(Number(seconds) * 1000) };
}

export async function formatCommit(commit: Omit<CommitInfo, "id">): Promise<Buffer> {
  const written: Uint8Array[] = [];
  await isomorphicGit().writeCommit({
    fs: collectingFs(written),
    gitdir: "/",
    commit: {
      tree: commit.treeId,
      parent: commit.parents,
      author: person(commit.author),
      committer: person(commit.committer),
      message: commit.message.replaceAll("\0", ""),
    },
  });
  const looseObject = inflateSync(written[0] as Uint8Array);
  return looseObject.subarray(looseObject.indexOf(0) + 1);
}

function person({ name, email, date }: Signature): CommitObject["author"] {
  const plain = (text: string): string => text.replace(/[<>\p{Cc}]/gu, "").trim();
  const timestamp = Math.floor(date.getTime() / 1000);
  return { name: plain(name), email: plain(email), timestamp, timezoneOffset: 0 };
}

/** isomorphic-git hands over an object only by writing a file: this empty file system keeps what it is given. */
function collectingFs(written: Uint8Array[]): PromiseFsClient {
  const missing = (): Promise<never> => Promise.reject(Object.assign(new Error(), { code: "ENOENT" }));
  const writeFile = async (_path: string, bytes: Uint8Array): Promise<number> => written.push(bytes);
  const promises = { ...Object.fromEntries(FS_METHODS.map((name) => [name, missing])), writeFile };
  return { promises } as unknown as PromiseFsClient;
}
