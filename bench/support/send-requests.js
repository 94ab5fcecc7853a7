// A thread of its own, so that the stand-in's work is not counted as the App's delay.
import { setTimeout } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";

const { url, requests, pause } = workerData;

async function timeReply(request) {
  const start = performance.now();
  const response = await fetch(url, request);
  await response.text();
  if (!response.ok) throw new Error(`A webhook was answered with ${response.status}.`);
  return performance.now() - start;
}

// The first `fetch` of a thread loads its HTTP client.
await (await fetch(new URL("/healthz", url))).text();
const times = [];
for (const request of requests) {
  // None waits for the one before, so a stall counts against every webhook that would have met it.
  times.push(timeReply(request));
  await setTimeout(pause);
}
parentPort.postMessage(await Promise.all(times));
