import type { Repository } from "../../delivery/github/repository.ts";
import { RugError } from "../../engine/errors.ts";
import { parsePath } from "../../engine/query/parse.ts";

/** Which of one owner's repositories a campaign is about. All but `path` is in lower case. */
export interface Selector {
  owner: string;
  /** Patterns, of which one must fit if there are any. */
  names: string[];
  excluded: string[];
  topics: string[];
  languages: string[];
  /** A path expression that must find something on the base. */
  path?: string;
}

export interface ListedRepository extends Repository {
  topics: string[];
  language?: string;
}

const SELECTOR_HELP =
  "A selector has name patterns (`shop-*`, `!shop-old`), `topic:NAME`, `language:NAME`, and last `path:EXPRESSION`.";

const NAME = /^(!?)(?:([\w-]+)\/)?([\w.*-]+)$/;
const QUALIFIER = /^(topic|language):(.+)$/;

/** With `within`, the owner need not be named, and no other may be. */
export function parseSelector(text: string, within?: string): Selector {
  const [, terms = "", path] = /^(.*?)(?:(?<![^\s,])path:(.*))?$/is.exec(text.trim()) ?? [];
  const words = terms.toLowerCase().match(/[^\s,]+/g) ?? [];
  if (words.length === 0 && path === undefined)
    throw new RugError(`The selector is empty. Write \`*\` for every repository. ${SELECTOR_HELP}`);
  const owners = new Set(within ? [within.toLowerCase()] : []);
  const lists: Omit<Selector, "owner" | "path"> = { names: [], excluded: [], topics: [], languages: [] };
  for (const word of words) {
    const [, key, value] = QUALIFIER.exec(word) ?? [];
    const [, not, owner, name] = NAME.exec(word) ?? [];
    if (value) lists[key === "topic" ? "topics" : "languages"].push(value);
    else if (name) lists[not ? "excluded" : "names"].push(name);
    else throw new RugError(`\`${word}\` does not select repositories. ${SELECTOR_HELP}`);
    if (owner) owners.add(owner);
  }
  if (path !== undefined) parsePath(path.trim());
  return { owner: onlyOwner([...owners]), ...lists, path: path?.trim() };
}

function onlyOwner([owner, other]: string[]): string {
  if (!owner) throw new RugError("Name the owner of the repositories, as in `acme/*` or `acme/shop-*`.");
  if (other) throw new RugError(`A campaign stays within one owner: ${owner}, and not also ${other}.`);
  return owner;
}

/** By all that can be told without a clone. */
export function isSelected(selector: Selector, repository: ListedRepository): boolean {
  const { owner, names, excluded, topics, languages } = selector;
  const fits = (pattern: string): boolean => matches(pattern, repository.name.toLowerCase());
  const language = repository.language?.toLowerCase().replaceAll(" ", "-") ?? "";
  return (
    repository.owner.toLowerCase() === owner &&
    (names.length === 0 || names.some(fits)) &&
    !excluded.some(fits) &&
    topics.every((topic) => repository.topics.includes(topic)) &&
    (languages.length === 0 || languages.includes(language))
  );
}

/** Not a regular expression, which many stars would keep busy for ever. */
function matches(pattern: string, name: string): boolean {
  const [first = "", ...middle] = pattern.split("*");
  const last = middle.pop();
  if (last === undefined) return name === first;
  let end = first.length;
  for (const part of middle) {
    const start = name.indexOf(part, end);
    if (start === -1) return false;
    end = start + part.length;
  }
  return name.startsWith(first) && name.slice(end).endsWith(last);
}
