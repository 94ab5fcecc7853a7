import { lazyModule } from "./lazy-module.ts";

const levenshtein = lazyModule<typeof import("fastest-levenshtein")>("fastest-levenshtein");

/** The candidates that someone who typed `name` may have meant, best first. */
export function nearestNames(name: string, candidates: Iterable<string>, most = 3): string[] {
  const typed = name.toLowerCase();
  const tolerance = Math.max(2, Math.floor(typed.length / 3));
  return [...new Set(candidates)]
    .map((candidate) => {
      const known = candidate.toLowerCase();
      const distance = levenshtein().distance(typed, known);
      const isPart = typed.length >= 3 && known.includes(typed);
      return { candidate, distance: isPart ? Math.min(distance, tolerance) : distance };
    })
    .filter(({ distance }) => distance <= tolerance)
    .sort((a, b) => a.distance - b.distance)
    .slice(0, most)
    .map(({ candidate }) => candidate);
}

/** A sentence to append to an error, with its leading space; empty when nothing is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const nearest = nearestNames(name, candidates);
  return nearest.length > 0 ? ` Did you mean ${nearest.join(" or ")}?` : "";
}
