import { RugError } from "../../../engine/errors.ts";
import { decode } from "../../../engine/project/encoding.ts";
import { githubFunction, unlessMissing } from "./define.ts";
import { filePath, refName } from "./parameters.ts";

export const BRANCH_FUNCTIONS = [
  githubFunction({
    name: "delete-github-branch",
    parameters: { branch: refName },
    async run({ branch }, { github, repo }) {
      const place = { ...repo, ref: `heads/${branch}` };
      const existed = (await unlessMissing(github.rest.git.getRef(place))) !== undefined;
      if (existed) await github.rest.git.deleteRef(place);
      return { branch, existed };
    },
  }),

  githubFunction({
    name: "get-file-contents",
    parameters: { path: filePath },
    needs: "read",
    async run({ path }, { github, repo }) {
      const file = await unlessMissing(
        github.rest.repos.getContent({ ...repo, path: path.replace(/^\//, "") }),
      );
      if (!file) return undefined;
      if (Array.isArray(file) || file.type !== "file") throw new RugError(`${path} is not a file.`);
      // Above 1 MB, GitHub sends no content.
      const isWhole = file.encoding === "base64";
      const text = isWhole ? decode(Buffer.from(file.content, "base64"))?.text : undefined;
      if (text !== undefined) return text;
      throw new RugError(`${path} is binary or larger than 1 MB. Read it through Project() instead.`);
    },
  }),
];
