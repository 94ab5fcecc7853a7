import type { Budget } from "../budget.ts";
import { GitTransferError, NoSuchRefError } from "../errors.ts";
import { isWholePack } from "../objects/pack-format.ts";
import { Pacer } from "../pacer.ts";
import type { Capabilities } from "./discovery.ts";
import { BAND, cutShort, DELIMITER, FLUSH, pktLine, readPktLines } from "./pkt-line.ts";
import type { Transport } from "./transport.ts";

export type PackRequest =
  | {
      /** Comes without its history. */
      commit: string;
      /** A server without filters sends everything. */
      filter: string;
      /** Commits that we hold, also without their history. The server leaves out what they share. */
      haves: readonly string[];
    }
  | { blobs: readonly string[] };

export async function fetchPack(
  transport: Transport,
  server: Capabilities,
  request: PackRequest,
  budget: Budget,
): Promise<Buffer> {
  const body = Buffer.from(server.version2 ? version2Request(request, server) : version0Request(request));
  const parts: Buffer[] = [];
  for await (const line of readPktLines(transport.call("git-upload-pack", body, budget))) {
    if (line[0] === BAND.data) parts.push(line.subarray(1));
    else if (line[0] === BAND.fatal) throw failure(transport.quote(line.toString("utf8", 1)), transport);
    else if (line.toString("latin1", 0, 4) === "ERR ") {
      throw failure(transport.quote(line.toString("utf8", 4)), transport);
    }
  }
  const pack = await join(parts);
  if (!(await isWholePack(pack))) throw cutShort();
  return pack;
}

function version2Request(request: PackRequest, { filters }: Capabilities): string {
  const { wants, depth, haves } = linesOf(request);
  const filter = filters && "filter" in request ? [`filter ${request.filter}`] : [];
  const lines = [...featuresFor(haves), ...filter, ...wants, ...depth, ...haves, "done"];
  return `${pktLine("command=fetch")}${DELIMITER}${lines.map(pktLine).join("")}${FLUSH}`;
}

function version0Request(request: PackRequest): string {
  const { wants, depth, haves } = linesOf(request);
  const [first, ...others] = wants;
  const wishes = [[first, "side-band-64k", ...featuresFor(haves)].join(" "), ...others, ...depth];
  return `${wishes.map(pktLine).join("")}${FLUSH}${[...haves, "done"].map(pktLine).join("")}`;
}

function linesOf(request: PackRequest): Record<"wants" | "depth" | "haves", string[]> {
  if ("blobs" in request) return { wants: request.blobs.map((id) => `want ${id}`), depth: [], haves: [] };
  return {
    wants: [`want ${request.commit}`],
    depth: [...request.haves.map((id) => `shallow ${id}`), "deepen 1"],
    haves: request.haves.map((id) => `have ${id}`),
  };
}

/** Only for a thin pack does git look into the trees of a shallow client's commits. */
function featuresFor(haves: readonly string[]): string[] {
  return ["ofs-delta", "no-progress", ...(haves.length > 0 ? ["thin-pack"] : [])];
}

function failure(serverText: string, { url }: Transport): Error {
  const [, id] = /not our ref ([0-9a-f]{40})/.exec(serverText) ?? [];
  if (!id) return new GitTransferError(`the server said "${serverText}"`);
  return new NoSuchRefError(`${url} has no commit or file ${id}. Check the id, and that it was pushed.`);
}

async function join(parts: readonly Buffer[]): Promise<Buffer> {
  const pacer = new Pacer();
  const whole = Buffer.allocUnsafe(parts.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const part of parts) {
    filled += part.copy(whole, filled);
    if (pacer.due) await pacer.pause();
  }
  return whole;
}
