import { type IncomingMessage, request as plainRequest } from "node:http";
import { request as secureRequest } from "node:https";
import { isIP, type LookupFunction } from "node:net";
import type { Transform } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createBrotliDecompress, createUnzip } from "node:zlib";
import { RugError } from "../../../engine/errors.ts";
import { MEGABYTE, settingFor } from "../../../engine/limits.ts";
import type { HttpRequest } from "./request.ts";

const DECOMPRESSORS = new Map<string | undefined, () => Transform>([
  ["gzip", createUnzip],
  ["deflate", createUnzip],
  ["br", createBrotliDecompress],
]);

/** One request, on a connection of its own, to one of `addresses`. TLS still checks the URL's name. */
export function send(
  request: HttpRequest,
  addresses: string[],
  signal: AbortSignal,
): Promise<IncomingMessage> {
  const { url, method, body } = request;
  const all = addresses.map((address) => ({ address, family: isIP(address) }));
  const lookup: LookupFunction = (_, __, done) => process.nextTick(done, null, all);
  // Node leaves the length out of a GET or a DELETE, whose body would then read as a second request.
  const headers = { ...request.headers, ...(body && { "content-length": Buffer.byteLength(body) }) };
  const options = { method, headers, signal, lookup, autoSelectFamily: true, agent: false };
  return new Promise((resolve, reject) => {
    const start = url.protocol === "https:" ? secureRequest : plainRequest;
    start(url, options, resolve).on("error", reject).end(body);
  });
}

/** The limit holds for the bytes as they arrive, and again once they are unpacked. */
export async function readText(response: IncomingMessage, megabytes: number): Promise<string> {
  const chunks: Buffer[] = [];
  await pipeline(response, collectInto(chunks, megabytes));
  const decompressor = DECOMPRESSORS.get(response.headers["content-encoding"]?.toLowerCase());
  if (decompressor && chunks.length > 0) {
    await pipeline(chunks.splice(0), decompressor(), collectInto(chunks, megabytes));
  }
  return decoderFor(response.headers["content-type"]).decode(Buffer.concat(chunks));
}

function collectInto(chunks: Buffer[], megabytes: number): (source: AsyncIterable<Buffer>) => Promise<void> {
  return async (source) => {
    let size = 0;
    for await (const chunk of source) {
      size += chunk.length;
      if (size > megabytes * MEGABYTE) {
        throw new RugError(
          `The reply is larger than ${megabytes} MB. Ask for less, or raise ${settingFor("httpMegabytes")}.`,
        );
      }
      chunks.push(chunk);
    }
  };
}

/** Few charsets are honoured: an echoed secret, read as UTF-16 for one, would slip past the mask. */
function decoderFor(contentType = ""): InstanceType<typeof TextDecoder> {
  return new TextDecoder(/charset="?(iso-8859-1|windows-1252)\b/i.test(contentType) ? "latin1" : "utf-8");
}
