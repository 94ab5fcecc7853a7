import { invalid } from "../api-error.ts";

const SIGNATURE = "gpgsig -----BEGIN PGP SIGNATURE-----\n \n c3RhbmQtaW4=\n -----END PGP SIGNATURE-----\n";

export const signing = {
  "repos/get-branch-rules": {
    needs: "metadata:read",
    handle: ({ repository, params }) =>
      repository.signedBranches.includes(params.branch) ? [{ type: "required_signatures" }] : [],
  },

  "git/create-commit": {
    needs: "contents:write",
    status: 201,
    handle({ github, repository, body, login }) {
      const { tree, parents = [], message, author, committer } = body;
      if (!repository.run(["cat-file", "--batch-check"], `${tree}\n`).includes(" tree "))
        throw invalid("Tree SHA does not exist");
      const verified = github.signsCommits && login.endsWith("[bot]") && !(author || committer);
      const time = `${Math.floor(github.clock.now() / 1000)} +0000`;
      const content = [
        `tree ${tree}\n`,
        ...parents.map((parent) => `parent ${parent}\n`),
        `author ${login} <bot@example.invalid> ${time}\ncommitter GitHub <noreply@example.invalid> ${time}\n`,
        verified ? SIGNATURE : "",
        `\n${message.trimEnd()}`,
      ].join("");
      const sha = repository.run(["hash-object", "-t", "commit", "-w", "--stdin"], content).toString().trim();
      return { sha, verification: { verified, reason: verified ? "valid" : "unsigned" } };
    },
  },
};
