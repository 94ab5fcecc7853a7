import { createHash } from "node:crypto";

/** Each named stream depends only on the seed, so drawing more from one changes no other. */
export function randomStream(seed, name) {
  let draws = 0;
  const next = () =>
    createHash("sha256").update(`${seed}/${name}/${draws++}`).digest().readUInt32BE() / 2 ** 32;
  return {
    next,
    pick: (items) => items[Math.floor(next() * items.length)],
    shuffled: (items) =>
      items
        .map((item) => ({ item, rank: next() }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ item }) => item),
  };
}
