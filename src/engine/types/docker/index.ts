import { baseName } from "../../project/paths.ts";
import { fileType } from "../node-type.ts";
import { DockerFileNode } from "./docker-file-node.ts";
import { checkDockerfile } from "./parse.ts";

const DOCKERFILE = /(?:^|\.)(?:docker|container)file$/i;

/** Only with its capital: `dockerfile.ts` is a program. */
const WITH_SUFFIX = /^(?:Docker|Container)file\./;

/** Files about a Dockerfile, such as `Dockerfile.dockerignore`. `Dockerfile.go` may well build Go. */
const ABOUT_ONE = /\.(?:dockerignore|md|txt|json|ya?ml)$/;

export const dockerFileType = fileType(
  ["DockerFile", "dockerfile", "Dockerfile"],
  {
    label: "Dockerfile",
    handles: (path) =>
      DOCKERFILE.test(baseName(path)) || (WITH_SUFFIX.test(baseName(path)) && !ABOUT_ONE.test(path)),
    parse: checkDockerfile,
  },
  (file, parent) => new DockerFileNode(file, parent),
);
