import { GitTransferError } from "../errors.ts";

export const FLUSH = "0000";
export const DELIMITER = "0001";

const LENGTH_BYTES = 4;

export const BAND = { data: 1, progress: 2, fatal: 3 } as const;

export function pktLine(text: string): string {
  const length = LENGTH_BYTES + Buffer.byteLength(text) + 1;
  return `${length.toString(16).padStart(LENGTH_BYTES, "0")}${text}\n`;
}

/** Yields the payloads, without flushes and delimiters. */
export async function* readPktLines(chunks: AsyncIterable<Buffer> | Buffer[]): AsyncGenerator<Buffer> {
  let pending: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    pending = pending.length === 0 ? chunk : Buffer.concat([pending, chunk]);
    while (pending.length >= LENGTH_BYTES) {
      const length = lengthOf(pending);
      if (pending.length < length) break;
      if (length > LENGTH_BYTES) yield pending.subarray(LENGTH_BYTES, length);
      pending = pending.subarray(length);
    }
  }
  if (pending.length > 0) throw cutShort();
}

export function cutShort(): GitTransferError {
  return new GitTransferError("the reply was cut short");
}

function lengthOf(line: Buffer): number {
  const digits = line.toString("latin1", 0, LENGTH_BYTES);
  if (!/^[0-9a-f]{4}$/i.test(digits)) throw new GitTransferError("the reply is not in git's protocol");
  return Math.max(Number.parseInt(digits, 16), LENGTH_BYTES);
}
