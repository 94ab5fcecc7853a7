import { DOTTED_NAME } from "../names.ts";

const TAG = String.raw`(?:\{@(?:link|linkplain|value)|@(?:see|throws|exception))[\s*]+`;
const TARGET = String.raw`[\p{L}\p{N}_$.#/]+(?:\([^()]*\))?`;
const BLOCK_LINK = new RegExp(`(${TAG})(${TARGET})`, "gu");
const MARKDOWN_LINK = new RegExp(String.raw`(${TAG}|\[(?=${TARGET}\](?![(\[])))(${TARGET})`, "gu");
/** The type before `#`, and the type of each parameter. */
const TYPE_IN_TARGET = new RegExp(String.raw`(?<=^|/|[(,][\s*]*)${DOTTED_NAME}`, "gu");

/** The qualifier of the word at `offset` if a Javadoc link there names it: "" for none. Undefined in prose. */
export function linkQualifier(comment: string, offset: number): string | undefined {
  const isMarkdown = comment.startsWith("///");
  if (!isMarkdown && !comment.startsWith("/**")) return undefined;
  for (const link of comment.matchAll(isMarkdown ? MARKDOWN_LINK : BLOCK_LINK)) {
    const [, tag = "", target = ""] = link;
    for (const type of target.matchAll(TYPE_IN_TARGET)) {
      const within = offset - (link.index + tag.length + type.index);
      if (within >= 0 && within < type[0].length) return type[0].slice(0, Math.max(0, within - 1));
    }
  }
  return undefined;
}
