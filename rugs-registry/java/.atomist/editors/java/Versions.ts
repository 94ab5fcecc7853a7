const PREVIEW = /^(alpha|a|beta|b|milestone|m|rc|cr|snapshot)$/;
const RELEASE = /^(release|final|ga)$/;

/** Whether `a` is certainly later than `b`: by its numbers, or as the release of which `b` is a preview. */
export function isLater(a: string, b: string): boolean {
  const [left, right] = [parse(a), parse(b)];
  if (!left || !right) return false;
  for (let at = 0; at < Math.max(left.numbers.length, right.numbers.length); at++) {
    const difference = (left.numbers[at] ?? 0) - (right.numbers[at] ?? 0);
    if (difference !== 0) return difference > 0;
  }
  return (left.qualifier === "" || RELEASE.test(left.qualifier)) && PREVIEW.test(right.qualifier);
}

function parse(version: string): { numbers: number[]; qualifier: string } | undefined {
  const found = /^(\d+(?:\.\d+)*)[.-]?([a-z]*)/.exec(version.toLowerCase());
  return found ? { numbers: found[1].split(".").map(Number), qualifier: found[2] } : undefined;
}
