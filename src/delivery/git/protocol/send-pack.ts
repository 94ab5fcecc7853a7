import type { Budget } from "../budget.ts";
import { BAND, cutShort, FLUSH, pktLine, readPktLines } from "./pkt-line.ts";
import type { Transport } from "./transport.ts";

const NO_COMMIT = "0".repeat(40);

export interface RefUpdate {
  ref: string;
  /** The server compares this under its lock on the ref. Absent for a new ref. */
  from?: string;
  /** Absent to delete the ref. */
  to?: { id: string; pack: Buffer };
}

/**
 * Resolves to the server's words if it refused. This takes one request, where isomorphic-git's push
 * first lists every ref and then walks the whole tree to find what is new.
 */
export async function sendPack(
  transport: Transport,
  { ref, from = NO_COMMIT, to }: RefUpdate,
  budget: Budget,
): Promise<string | undefined> {
  const command = pktLine(`${from} ${to?.id ?? NO_COMMIT} ${ref}\0 report-status side-band-64k quiet`);
  const body = Buffer.concat([Buffer.from(`${command}${FLUSH}`), ...(to ? [to.pack] : [])]);
  const report: Buffer[] = [];
  const remarks: Buffer[] = [];
  for await (const line of readPktLines(transport.call("git-receive-pack", body, budget))) {
    if (line[0] === BAND.data) report.push(line.subarray(1));
    else remarks.push(line[0] === BAND.progress || line[0] === BAND.fatal ? line.subarray(1) : line);
  }
  const statuses: string[] = [];
  for await (const line of readPktLines(report)) statuses.push(line.toString().trimEnd());
  if (statuses.includes(`ok ${ref}`)) return undefined;
  const refused = statuses.find((status) => status.startsWith(`ng ${ref} `));
  const explanation = Buffer.concat(remarks).toString().trim();
  if (!refused && !explanation.startsWith("ERR ")) throw cutShort();
  // The verdict goes first, because long remarks are cut.
  return transport.quote(`${refused?.slice(`ng ${ref} `.length) ?? ""}\n${explanation}`);
}
