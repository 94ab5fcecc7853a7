import { median } from "../support/median.ts";

const MB = 2 ** 20;
/** What a process may gain between the two readings. The heap is read after a collection, so it is the finer. */
const MOST_GROWTH = { heapUsed: 4 * MB, rss: 64 * MB };

export const MEMORY_SAMPLES = 12;

/** Leaves the first third of the samples to warming up, and compares the medians of the other two. */
export function memoryLevels(name, samples) {
  const third = Math.floor(samples.length / 3);
  const [earlier, later] = [samples.slice(-2 * third, -third), samples.slice(-third)];
  return Object.entries(MOST_GROWTH).map(([measure, most]) => {
    const [from, to] = [earlier, later].map((part) => median(part.map((sample) => sample[measure])));
    const text = `${name}: ${measure} ${(from / MB).toFixed(1)} → ${(to / MB).toFixed(1)} MB`;
    return { text, isLevel: to - from <= most };
  });
}
