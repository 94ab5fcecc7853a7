import { asBuffer, decode, type Encoding, encode } from "./encoding.ts";
import { detectLineEndings, type LineEndings, restoreLineEndings, toLf } from "./line-endings.ts";

/** Text as Rugs and types see it (no byte-order mark, LF endings), with what it takes to save it as it was. */
export interface TextContent {
  text: string;
  encoding: Encoding;
  endings: LineEndings;
}

const LFS_POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\n/;

export function isLfsPointer(bytes: Uint8Array): boolean {
  return bytes.length < 1024 && LFS_POINTER.test(asBuffer(bytes).toString("latin1"));
}

/** Undefined for a binary file. */
export function readTextContent(bytes: Uint8Array): TextContent | undefined {
  const decoded = decode(bytes);
  if (!decoded) return undefined;
  return { text: toLf(decoded.text), encoding: decoded.encoding, endings: detectLineEndings(decoded.text) };
}

export function saveTextContent({ text, encoding, endings }: TextContent): Uint8Array {
  return encode(restoreLineEndings(text, endings), encoding);
}
