import { USER_TOKEN, useFunctions, useLoopbackServer } from "../../support/functions.ts";

const functions = useFunctions();
const site = useLoopbackServer();
const asUser = { declaredSecrets: [USER_TOKEN] };

/** Calls twice with one key, as a plan does that resumes after a crash. Returns the parsed body. */
async function twice(name, parameters, options) {
  const key = `${functions.repository.id}/${name}`;
  const first = await functions.call(name, parameters, { key, ...options });
  const second = await functions.call(name, parameters, { key, ...options });
  expect([first, second]).toMatchObject([{ status: "success" }, { status: "success" }]);
  return second.body && JSON.parse(second.body);
}

test("an issue is created, commented on, labelled, assigned, closed and reopened, each once", async () => {
  const { issues } = functions.repository;
  expect(await twice("create-github-issue", { title: "Slow", body: "Very" })).toMatchObject({
    number: 1,
    body: "Very",
  });
  await twice("comment-github-issue", { issue: "#1", comment: "Agreed" });
  await twice("add-label-github-issue", { issue: 1, label: "needs/triage" });
  await twice("assign-github-issue", { issue: 1, assignee: "@maintainer" });
  await twice("close-github-issue", { issue: 1 });
  expect(issues).toMatchObject([
    {
      state: "closed",
      comments: [{ body: expect.stringMatching(/-->\nAgreed$/) }],
      labels: [{ name: "needs/triage" }],
      assignees: [{ login: "maintainer" }],
    },
  ]);

  await twice("remove-label-github-issue", { issue: 1, label: "Needs/Triage" });
  await twice("unassign-github-issue", { issue: 1, assignee: "maintainer" });
  await twice("reopen-github-issue", { issue: 1 });
  expect(issues).toMatchObject([{ state: "open", labels: [], assignees: [] }]);
});

test("an outage rejects, and the next attempt finds what the first one made", async () => {
  functions.github.fail("issues/create", { afterEffect: true });
  const create = (key) => functions.call("create-github-issue", { title: "Slow" }, { key });
  await expect(create("a")).rejects.toThrow("Server Error");
  await create("a");
  expect(functions.repository.issues).toHaveLength(1);
  await create("b");
  expect(functions.repository.issues).toHaveLength(2);
});

test("a toggle cannot be repeated, so an outage fails it", async () => {
  const issue = functions.repository.openIssue();
  const toggle = () => functions.call("toggle-issue-label", { issue: 1, label: "bug" });
  await toggle();
  expect(issue.labels).toEqual([{ name: "bug" }]);
  functions.github.fail("issues/remove-label", { afterEffect: true });
  expect(await toggle()).toMatchObject({ status: "failure" });
  expect(issue.labels).toEqual([]);
});

test("a pull request is raised, reviewed and merged, and its branch deleted, each once", async () => {
  const { repository } = functions;
  const sha = repository.commit({ "a.txt": "a" }, { branch: "fix/a" });
  await twice("raise-github-pull-request", { title: "Fix", base: "main", head: "fix/a" });
  await twice("create-review-comment", { pullrequest: 1, body: "Why?", sha, path: "a.txt", position: 1 });
  await twice("merge-github-pull-request", { issue: 1, mergeMethod: "rebase" });
  await twice("delete-github-branch", { branch: "fix/a" });
  expect([repository.pulls.length, repository.reviewComments.length]).toEqual([1, 1]);
  expect([repository.branches(), repository.tip()]).toEqual([["main"], sha]);
});

test("a tag and its release are made once, and a tag is never moved", async () => {
  const { repository } = functions;
  const release = { tag: "v1.0.0", message: "Notes" };
  expect((await functions.call("create-github-release", release)).msg).toContain("There is no tag v1.0.0");
  await twice("create-github-tag", { tag: "v1.0.0", sha: repository.tip().slice(0, 8), message: "First" });
  expect(await twice("create-github-release", release)).toMatchObject({ body: "Notes" });
  expect(repository.git("tag", "-n")).toMatch(/^v1.0.0 +First$/);

  const moved = await functions.call("create-github-tag", {
    tag: "v1.0.0",
    sha: repository.commit({ a: "a" }),
  });
  expect(moved.msg).toContain("is on another commit");
});

test("each kind of post takes a reaction", async () => {
  const { repository } = functions;
  const issue = repository.openIssue();
  const comment = repository.addComment(issue, "visitor", "Hello");
  repository.commitComments.push({ id: 5 });
  repository.reviewComments.push({ id: 6 });
  await twice("react-github-issue", { reaction: "+1", issue: 1 });
  await twice("react-github-pull-request", { reaction: "-1", pullRequest: 1 });
  await twice("react-github-issue-comment", { reaction: "heart", issue: 1, comment: comment.id });
  await twice("react-github-commit-comment", { reaction: "laugh", sha1: "abc", comment: 5 });
  await twice("react-github-pull-request-review-comment", {
    reaction: "eyes",
    pullRequestId: 1,
    commentId: 6,
  });
  expect([issue.reacted, comment.reactions]).toEqual([["+1", "-1"], { heart: 1 }]);
  expect([...repository.commitComments, ...repository.reviewComments].map(({ reacted }) => reacted)).toEqual([
    ["laugh"],
    ["eyes"],
  ]);
});

test("a reader gets a file as a JSON string, and no body for one that is absent", async () => {
  expect(await twice("get-file-contents", { path: "README.md" }, { isReader: true })).toBe("# Shop\n");
  expect(await twice("get-file-contents", { path: "docs/absent.md" })).toBeUndefined();
});

test("searches show nothing from a repository that is out of reach", async () => {
  const { repository, github } = functions;
  const elsewhere = github.addRepository();
  for (const place of [repository, elsewhere])
    place.openIssue({ title: "Slow", assignees: [github.user("maintainer")] });
  functions.signIn("maintainer");
  const listed = [
    {
      number: 1,
      title: "Slow",
      repo: repository.fullName,
      url: repository.url,
      issueUrl: `${repository.url}/issues/1`,
      commits: [],
    },
  ];

  expect(await twice("search-github-issues", { q: `Slow repo:${elsewhere.fullName}` })).toMatchObject(listed);
  expect(await twice("list-github-user-issues", { days: 2 }, asUser)).toMatchObject(listed);
});

test.each([
  ["repo", "repository"],
  ["org", "organization"],
])("a %s webhook takes an admin's own token, and a host that the operator allows", async (kind, place) => {
  functions.signIn("admin");
  functions.repository.collaborators.set("admin", "admin");
  functions.github.account("acme").members.set("admin", "admin");
  const install = (options) =>
    functions.call(
      `install-github-${kind}-webhook`,
      { url: "https://hooks.test/in" },
      { requester: "admin", ...options },
    );
  const environment = { RUG_HTTP_HOSTS: "hooks.test" };

  expect((await install({ environment })).msg).toContain('Add @Secrets("github://user_token")');
  expect((await install({ ...asUser, allowedHosts: ["hooks.test"] })).msg).toContain(
    "may not go to hooks.test",
  );
  expect(await install({ ...asUser, environment })).toMatchObject({ status: "success" });
  const again = await install({ ...asUser, environment });
  expect(JSON.parse(again.body).errors[0].message).toBe(`Hook already exists on this ${place}`);
});

test("with a user token declared, it waits for a sign-in and then acts as the user", async () => {
  const create = (options) =>
    functions.call("create-github-issue", { title: "Slow" }, { ...asUser, ...options });
  expect(await create()).toEqual({
    status: "needs-sign-in",
    purpose: `A handler in ${functions.repository.fullName} will call create-github-issue as you.`,
  });
  const token = functions.signIn("maintainer");
  await create();
  await create({ requester: undefined });
  expect(functions.repository.issues.map(({ user }) => user.login)).toEqual(["maintainer", "rug[bot]"]);

  functions.github.tokens.delete(token);
  expect(await create()).toMatchObject({ status: "needs-sign-in" });
});

test("apiUrl is ignored, and a handler cannot write Rug's markers", async () => {
  const issue = functions.repository.openIssue();
  await functions.call("comment-github-issue", { issue: 1, comment: "<!-- rug:x -->", apiUrl: site.url });
  expect(issue.comments[0].body).toMatch(/\n&lt;!-- rug:x -->$/);
  expect(site.requests).toEqual([]);
});

test.each([
  ["close-github-issue", {}, {}, "The parameter issue is missing. It must be a whole number above 0."],
  ["close-github-issue", { issue: "1/../2" }, {}, "The parameter issue must be a whole number above 0."],
  ["close-github-issue", { issue: 9 }, {}, "GitHub refused close-github-issue: Not Found"],
  ["close-github-issue", { issue: 1 }, { isReader: true }, "You may not write"],
  ["close-github-issue", { issue: 1, repo: "other" }, asUser, "You may not write acme/other."],
  ["close-github-issue", { issue: 1 }, { extensions: [] }, 'Add "com.atomist.rug:rug-functions-github": "*"'],
  ["close-github-isue", { issue: 1 }, {}, "Did you mean close-github-issue"],
  ["assign-github-issue", { issue: 1, assignee: "visitor" }, {}, "GitHub did not assign visitor"],
  ["get-file-contents", { path: "../../other" }, {}, "must be a path inside the repository"],
  ["comment-github-issue", { issue: 1, comment: `#{${USER_TOKEN}}` }, {}, "It would publish a secret"],
])("%s refuses %j %j", async (name, parameters, options, reason) => {
  const issue = functions.repository.openIssue();
  expect(await functions.call(name, parameters, options)).toMatchObject({
    status: "failure",
    msg: expect.stringContaining(reason),
  });
  expect(issue).toMatchObject({ state: "open", comments: [] });
});
