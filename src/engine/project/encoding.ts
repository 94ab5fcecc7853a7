import { isUtf8 } from "node:buffer";
import { locate, RugError } from "../errors.ts";

/** `latin1` stands for any single-byte code page: it maps every byte to itself, so none is lost. */
export type Charset = "utf8" | "utf16le" | "utf16be" | "latin1";

export interface Encoding {
  charset: Charset;
  bom: boolean;
}

export const UTF8: Encoding = { charset: "utf8", bom: false };

/** As many bytes as git inspects to tell text from binary. */
const SNIFFED_BYTES = 8000;

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return asBuffer(a).equals(b);
}

/** Undefined for a binary file. Encoding the result gives the same bytes back. */
export function decode(bytes: Uint8Array): { text: string; encoding: Encoding } | undefined {
  const buffer = asBuffer(bytes);
  const charset = detectCharset(buffer);
  if (!charset) return undefined;
  const text =
    charset === "utf16be" ? Buffer.from(buffer).swap16().toString("utf16le") : buffer.toString(charset);
  if (text.slice(0, SNIFFED_BYTES).includes("\0")) return undefined;
  const bom = text.startsWith("\ufeff");
  return { text: bom ? text.slice(1) : text, encoding: { charset, bom } };
}

export function encode(text: string, { charset, bom }: Encoding): Uint8Array {
  const marked = bom ? `\ufeff${text}` : text;
  return charset === "utf16be" ? Buffer.from(marked, "utf16le").swap16() : Buffer.from(marked, charset);
}

export function assertEncodable(text: string, { charset }: Encoding, path: string): void {
  const foreign = charset === "latin1" ? /[\u0100-\u{10ffff}]/u.exec(text) : null;
  if (!foreign) return;
  throw new RugError(
    `This file is not UTF-8, and its encoding cannot hold "${foreign[0]}". Save it as UTF-8 and try again.`,
    locate(path, text, foreign.index),
  );
}

/** The text of a file that is only read, such as a manifest: no byte-order mark, and LF line endings. */
export function readPlainText(bytes: Uint8Array, path: string): string {
  const decoded = decode(bytes);
  if (!decoded) throw new RugError("This file is binary, but text is needed. Save it as UTF-8.", { path });
  return decoded.text.replaceAll("\r\n", "\n");
}

function detectCharset(buffer: Buffer): Charset | undefined {
  if (buffer.length % 2 === 0) {
    if (buffer[0] === 0xff && buffer[1] === 0xfe) return "utf16le";
    if (buffer[0] === 0xfe && buffer[1] === 0xff) return "utf16be";
  }
  if (buffer.subarray(0, SNIFFED_BYTES).includes(0)) return undefined;
  return isUtf8(buffer) ? "utf8" : "latin1";
}
