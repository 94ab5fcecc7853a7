import { compileHidingGroups } from "./hidden-groups.ts";
import { translate } from "./translate.ts";

/**
 * A pattern in Java's dialect, with its group numbers and names as written.
 * `flags` takes Java's inline letters, and `g` to find every match.
 */
export function javaRegex(pattern: string, flags = ""): RegExp {
  const { source, ignoreCase } = translate(pattern, flags);
  return compileHidingGroups(source, `u${ignoreCase ? "i" : ""}${flags.includes("g") ? "g" : ""}`);
}

/** As `javaRegex`, but it must match the whole text, like Java's `matches`. */
export function wholeJavaRegex(pattern: string, flags = ""): RegExp {
  const regex = javaRegex(pattern, flags);
  return compileHidingGroups(`^(?:${regex.source})$`, regex.flags);
}
