import { extensionOf } from "../../engine/project/paths.ts";
import type { GitFile } from "./list-files.ts";

export const SMALL_FILES = "blob:limit=128k";
const SMALL_REPOSITORY_FILES = 400;
const MISSES_BEFORE_EVERYTHING = 8;
const FIRST_NEIGHBOURS = 16;
const ROOT_FILES = 40;

/** Trees do not give sizes, so the name is all that warns of a large file. */
const OFTEN_LARGE =
  /^(|\.(png|jpe?g|gif|webp|tiff?|psd|pdf|mp[34]|mov|wav|[jw]ar|zip|t?gz|xz|7z|bin|exe|dll|so|dat|db|csv))$/;

/** Which files come with a commit. Beside one that we hold, only those that changed do, which are few. */
export function firstFilter(holdsAnother: boolean): string {
  return holdsAnother ? SMALL_FILES : "blob:none";
}

/** Whether a miss should bring every small file of the commit. `misses` counts this one. */
export function wantsEverything(fileCount: number, absentCount: number, misses: number): boolean {
  // That fetch cannot leave out what we hold.
  if (absentCount <= fileCount / 2) return false;
  return fileCount <= SMALL_REPOSITORY_FILES || misses >= MISSES_BEFORE_EVERYTHING;
}

/**
 * The files likely to be read soon after `missed`: the root's, such as `pom.xml` and `.gitattributes`,
 * and its nearest neighbours of the same extension, twice as many with each miss. `absent` is in tree order.
 */
export function likelyNext(absent: readonly GitFile[], missed: GitFile, misses: number): GitFile[] {
  const settings = misses === 1 ? absent.filter(isRootSetting).slice(0, ROOT_FILES) : [];
  const extension = extensionOf(missed.path);
  if (OFTEN_LARGE.test(extension)) return settings;
  const alike = absent.filter(({ path }) => path.slice(-extension.length).toLowerCase() === extension);
  const reach = FIRST_NEIGHBOURS * 2 ** (misses - 1);
  const position = alike.indexOf(missed);
  return [...settings, ...alike.slice(Math.max(0, position - reach), position + reach)];
}

function isRootSetting({ path }: GitFile): boolean {
  if (path.includes("/")) return false;
  return path.startsWith(".") || !(OFTEN_LARGE.test(extensionOf(path)) || /\block\b/.test(path));
}
