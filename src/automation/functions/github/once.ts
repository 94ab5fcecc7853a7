import { createHash } from "node:crypto";
import type { GitHubContext } from "./define.ts";

interface Post {
  body?: string | null;
}

interface Posting<Created extends Post> {
  /** A handler's Markdown. */
  text: string;
  /** Where an earlier attempt would have left it. */
  earlier: Promise<Created[]>;
  create(body: string): Promise<{ data: Created }>;
}

/** Creates something with a hidden marker, by which a repeat of the call finds it rather than making a second. */
export async function createOnce<Created extends Post>(
  { call }: GitHubContext,
  { text, earlier, create }: Posting<Created>,
): Promise<Created> {
  const marker = `<!-- rug:function/${createHash("sha256").update(call.key).digest("hex").slice(0, 32)} -->`;
  const found = (await earlier).find(({ body }) => body?.startsWith(marker));
  // A handler must not be able to write the markers by which Rug knows its own posts.
  const post = found ?? (await create(`${marker}\n${text.replace(/<!--(?=\s*rug:)/g, "&lt;!--")}`)).data;
  return { ...post, body: post.body?.slice(marker.length).replace(/^\r?\n/, "") };
}

export const NEWEST_FIRST = { sort: "created", direction: "desc", per_page: 100 } as const;
