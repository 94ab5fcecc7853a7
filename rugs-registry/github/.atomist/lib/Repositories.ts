export const REPOSITORIES = {
  pattern: "^[\\w./, -]*$",
  validInput: "names of repositories, with commas between them",
};

/** Reads `shop, acme/billing`. A name alone is under `owner`. */
export function repositoriesIn(list: string, owner: string): { owner: string; name: string }[] {
  const names = [...new Set(list.split(/[\s,]+/).filter(Boolean))];
  return names
    .map((name) => name.split("/"))
    .map(([first, second]) => (second ? { owner: first, name: second } : { owner, name: first }));
}
