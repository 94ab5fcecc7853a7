import { RugError } from "../../../engine/errors.ts";
import { githubFunction, unlessMissing } from "./define.ts";
import { createOnce } from "./once.ts";
import { optionalText, refName, sha } from "./parameters.ts";

export const TAG_FUNCTIONS = [
  githubFunction({
    name: "create-github-tag",
    parameters: { tag: refName, sha, message: optionalText },
    async run({ tag, sha: commit, message }, { github, repo }) {
      const { git, repos } = github.rest;
      const commitAt = async (ref: string): Promise<string> =>
        (await repos.getCommit({ ...repo, ref })).data.sha;
      const object = await commitAt(commit);
      const existing = await unlessMissing(git.getRef({ ...repo, ref: `tags/${tag}` }));
      if (existing && (await commitAt(`tags/${tag}`)) === object) return existing;
      if (existing) throw new RugError(`The tag ${tag} is on another commit. Choose another name.`);
      const { data } = await git.createTag({ ...repo, tag, message: message || tag, object, type: "commit" });
      return (await git.createRef({ ...repo, ref: `refs/tags/${tag}`, sha: data.sha })).data;
    },
  }),

  githubFunction({
    name: "create-github-release",
    parameters: { tag: refName, message: optionalText },
    async run({ tag, message }, context) {
      const { github, repo } = context;
      const { git, repos } = github.rest;
      // GitHub would make a mistyped tag on the default branch, and release that.
      if (!(await unlessMissing(git.getRef({ ...repo, ref: `tags/${tag}` })))) {
        throw new RugError(`There is no tag ${tag}. Create it first.`);
      }
      return createOnce(context, {
        text: message,
        earlier: unlessMissing(repos.getReleaseByTag({ ...repo, tag })).then((found) =>
          found ? [found] : [],
        ),
        create: (body) => repos.createRelease({ ...repo, tag_name: tag, name: tag, body }),
      });
    },
  }),
];
