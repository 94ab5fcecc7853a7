import type { DockerFile, File } from "@atomist/rug/model/Core";
import type { Upgrade } from "./Upgrade";

/** The official image, under its own name or in a mirror of Docker's library. */
const NODE_IMAGE = /^((?:docker\.io\/|(?:.*\/)?library\/)?node):([^@]+)(@.+)?$/;
const OLD_SYSTEM = /alpine\d|jessie|stretch|buster|bullseye/;
const OTHER_INSTALL =
  /(?:\bnode(?:js)?[ @]v?|\bNODE_(?:VERSION|MAJOR)[ =]"?v?|\bnvm install v?|\/setup_)(\d+(?:\.\d+)*)/;

export function upgradeDockerfile(upgrade: Upgrade, file: File): void {
  if (!file.containsMatch("(?i)node")) return;
  for (const stage of upgrade.open<DockerFile>(file, "DockerFile").stages()) {
    const old = stage.image;
    const raised = raiseImage(upgrade, file, old);
    if (raised === old) continue;
    stage.setTag(raised.slice(raised.lastIndexOf(":") + 1));
    upgrade.record(file, old.replace(/@.*/, ""), raised);
  }
  file.content.split("\n").forEach((line, index) => {
    const version = line.trimStart().startsWith("#") ? undefined : OTHER_INSTALL.exec(line)?.[1];
    if (version && upgrade.target.isAfter(version)) {
      upgrade.remark(
        `Left line ${index + 1} of \`${file.path}\`, which installs Node.js ${version} its own way. Change it by hand.`,
      );
    }
  });
}

/** Returns any other image as it is. */
export function raiseImage(upgrade: Upgrade, file: File, image: string): string {
  const [, name, tag = "", digest] = NODE_IMAGE.exec(image) ?? [];
  const raised = upgrade.target.imageTag(tag);
  if (raised === tag) return image;
  if (digest)
    upgrade.remark(`Dropped the digest in \`${file.path}\`, which pinned the old image. Pin the new one.`);
  if (OLD_SYSTEM.test(tag)) {
    upgrade.remark(
      `Check that \`node:${raised}\` exists: a new Node.js is not built for every older system.`,
    );
  }
  return `${name}:${raised}`;
}
