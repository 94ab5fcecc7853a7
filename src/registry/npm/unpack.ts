import { promisify } from "node:util";
import { gunzip } from "node:zlib";
import { Parser } from "tar";
import { messageOf, RugError } from "../../engine/errors.ts";
import type { Allowance } from "./allowance.ts";

const IMPORTABLE = /\.([cm]?js|json|(?<!\.d\.)ts)$/;

/** The files of a tarball that a script could import, by their path in the package. */
export async function unpack(
  name: string,
  tarball: Buffer,
  allowance: Allowance,
): Promise<Map<string, Buffer>> {
  try {
    const tar = await promisify(gunzip)(tarball, { maxOutputLength: Math.max(1, allowance.bytes) });
    allowance.bytes -= tar.length;
    // The parser would inflate a second layer, without our bound.
    if (tar.toString("latin1", 257, 262) !== "ustar" || tar[0] === 0x1f) throw new Error("not a tar archive");
    const files = await readEntries(tar);
    for (const _ of files) allowance.takeFile();
    return files;
  } catch (error) {
    if (error instanceof RugError) throw error;
    if (Object(error).code === "ERR_BUFFER_TOO_LARGE") throw allowance.tooLarge(name);
    throw new RugError(
      `The npm package ${name} cannot be unpacked (${messageOf(error)}). Try another version.`,
    );
  }
}

function readEntries(tar: Buffer): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>();
  return new Promise((resolve, reject) => {
    const parser = new Parser({
      brotli: false,
      zstd: false,
      onReadEntry(entry) {
        const segments = entry.path
          .split("/")
          .slice(1)
          .filter((segment) => !["", "."].includes(segment));
        const isWanted = entry.type === "File" && IMPORTABLE.test(entry.path) && !segments.includes("..");
        if (isWanted) entry.concat().then((bytes) => files.set(segments.join("/"), bytes), reject);
        else entry.resume();
      },
    });
    parser.on("error", reject);
    parser.on("end", () => setImmediate(resolve, files));
    parser.end(tar);
  });
}
