// Git's names are bytes, which a tree entry holds as a Latin-1 string. In a path, each high byte of a
// name that is not UTF-8 becomes a lone surrogate. No valid name decodes to one, so nothing is lost.
import { isUtf8 } from "node:buffer";

const SURROGATE_BASE = 0xdc00;
const HIGH_BYTES = /[\x80-\xff]/g;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;

export function decodeName(rawName: string): string {
  if (rawName.search(HIGH_BYTES) === -1) return rawName;
  const bytes = Buffer.from(rawName, "latin1");
  if (isUtf8(bytes)) return bytes.toString();
  return rawName.replace(HIGH_BYTES, (byte) => String.fromCharCode(SURROGATE_BASE + byte.charCodeAt(0)));
}

export function encodeName(name: string): string {
  const encodePart = (part: string): string =>
    ESCAPED_BYTE.test(part)
      ? String.fromCharCode(part.charCodeAt(0) - SURROGATE_BASE)
      : Buffer.from(part).toString("latin1");
  return name.split(ESCAPED_BYTE).map(encodePart).join("");
}
