/** The root of the repository is the folder "". */
export function join(folder: string, path: string): string {
  const names: string[] = [];
  for (const name of `${folder}/${path}`.split(/[\\/]/)) {
    if (name === ".." && names.length > 0) names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  return names.join("/");
}

export function folderOf(path: string): string {
  return join(path, "..");
}

/** The folder itself, then each one above it, up to the root. */
export function upwardsFrom(folder: string): string[] {
  return folder === "" ? [""] : [folder, ...upwardsFrom(folderOf(folder))];
}
