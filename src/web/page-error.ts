import type { ContentfulStatusCode } from "hono/utils/http-status";

/** Thrown to answer with a page that says why not. */
export class PageError extends Error {
  constructor(
    readonly status: ContentfulStatusCode,
    readonly title: string,
    message: string,
  ) {
    super(message);
  }
}

/** Also for what the visitor may not see, so that they cannot tell whether it exists. */
export function notFound(): PageError {
  return new PageError(404, "Nothing here", "This page does not exist, or is not yours to see.");
}
