import { createHash } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import { MEGABYTE } from "../../../engine/limits.ts";
import type { GitObject } from "../types.ts";

export const ID_BYTES = 20;

export function isObjectId(text: string): boolean {
  return /^[0-9a-f]{40}$/.test(text);
}

export function objectId({ type, content }: GitObject): Promise<string> {
  return sha1([Buffer.from(`${type} ${content.length}\0`), content]);
}

/** Pauses within large parts. */
export async function sha1(parts: readonly Buffer[]): Promise<string> {
  const hash = createHash("sha1");
  for (const part of parts) {
    for (let at = 0; at < part.length; at += MEGABYTE) {
      if (at > 0) await setImmediate();
      hash.update(part.subarray(at, at + MEGABYTE));
    }
  }
  return hash.digest("hex");
}
