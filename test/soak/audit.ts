import { said } from "../support/handlers.ts";

const GIVEN_UP = "could not finish this";

/** Holds what is on GitHub against what was asked. Returns a line for each thing missing or doubled. */
export function audit({ repositories, requests }, parked) {
  return repositories.flatMap((repository) => {
    const asked = requests.filter((request) => request.repository === repository);
    const pulls = repository.pulls.map((pull) => ({
      ...pull,
      commit: repository.tip(pull.head),
      readme: repository.read(pull.head, "README.md"),
    }));
    const due = asked.filter(({ line }) => line).length;
    const { fullName, checkRuns } = repository;
    return [
      ...asked.flatMap((request) => auditRequest(request, pulls, parked.includes(request.delivery.id))),
      ...count(fullName, "pull requests", pulls, due),
      ...count(fullName, "branches", repository.branches(), due + 1),
      ...count(fullName, "check runs", checkRuns, due),
      ...count(fullName, "comments on pull requests", pulls.flatMap(said), 0),
      ...[repository.fsck()].filter(Boolean),
    ];
  });
}

function auditRequest({ label, repository, issue, reply, line }, allPulls, wasParked) {
  const notices = said(issue).filter((text) => text.includes(GIVEN_UP));
  const replies = said(issue).filter((text) => !text.includes(GIVEN_UP));
  const pulls = allPulls.filter(({ readme }) => readme === `# Shop\n${line}\n`);
  const checkRunsOf = ({ commit }) => repository.checkRuns.filter(({ head_sha }) => head_sha === commit);
  return [
    ...count(label, "replies", replies, 1),
    ...replies.filter((text) => !reply.test(text)).map((text) => `${label}: the reply is "${text}"`),
    ...count(label, "notices of failure", notices, Number(wasParked)),
    ...count(label, "pull requests", pulls, line ? 1 : 0),
    ...pulls.flatMap((pull) => count(label, "check runs", checkRunsOf(pull), 1)),
  ];
}

function count(label, what, { length }, due) {
  return length === due ? [] : [`${label}: ${length} ${what}, not ${due}`];
}
