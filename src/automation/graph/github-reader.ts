import { z } from "zod";
import { type GitHubClient, statusOf, unlessRefused } from "../../delivery/github/client.ts";
import { RugError } from "../../engine/errors.ts";
import { type Data, read } from "./shapes.ts";

/** Gets a path of the REST API, such as `/repos/acme/shop/labels?page=1`. Undefined when GitHub has no such thing. */
export type GitHubGet = (path: string) => Promise<unknown>;

const PAGE_SIZE = 100;
const MOST_PAGES = 50;
const EMPTY_REPOSITORY = 409;

export function getWith(github: GitHubClient): GitHubGet {
  return (path) =>
    unlessRefused(github.request({ method: "GET", url: path })).catch((error: unknown) => {
      if (statusOf(error) !== EMPTY_REPOSITORY) throw error;
    });
}

/** A tag for paths: a branch's name, for one, must stay a single segment. */
export function path(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw(parts, ...values.map(encodeURIComponent));
}

/** Asks for each thing once, however many handlers want it. */
export class GitHubReader {
  readonly #answers = new Map<string, Promise<unknown>>();

  constructor(private readonly get: GitHubGet) {}

  async one<Shape extends z.ZodType>(shape: Shape, url: string): Promise<Data<Shape> | undefined> {
    const pending = this.#answers.get(url) ?? this.get(url);
    this.#answers.set(url, pending);
    const answer = await pending;
    return answer === undefined ? undefined : read(shape, answer, `The answer to ${url}`);
  }

  /** Every page. Some lists come wrapped in an object, under `key`. */
  async all<Shape extends z.ZodType>(shape: Shape, url: string, key?: string): Promise<Data<Shape>[]> {
    const pageShape = z.preprocess((answer) => (key ? Object(answer)[key] : answer), z.array(shape));
    const items: Data<Shape>[] = [];
    for (let page = 1; page <= MOST_PAGES; page += 1) {
      const query = `${url.includes("?") ? "&" : "?"}per_page=${PAGE_SIZE}&page=${page}`;
      const found = (await this.one(pageShape, url + query)) ?? [];
      items.push(...found);
      if (found.length < PAGE_SIZE) return items;
    }
    throw new RugError(
      `${url} lists ${items.length} or more items, too many for a handler to read. Ask for something narrower.`,
    );
  }
}
