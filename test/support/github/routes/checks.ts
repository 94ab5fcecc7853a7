import { invalid, limitLength } from "../api-error.ts";

export const checks = {
  "checks/create": {
    needs: "checks:write",
    status: 201,
    handle({ github, repository, body }) {
      if (!repository.commitId(body.head_sha)) throw invalid(`No commit found for SHA: ${body.head_sha}`);
      limitLength("summary", body.output?.summary, 65_535);
      limitLength("text", body.output?.text, 65_535);
      const checkRun = { id: github.nextId(), ...body };
      repository.checkRuns.push(checkRun);
      return checkRun;
    },
  },

  "checks/list-for-ref": {
    needs: "checks:read",
    handle({ repository, params, query }) {
      const runs = repository.checkRuns
        .filter(({ head_sha }) => head_sha === repository.commitId(params.ref))
        .filter(({ name }) => name === (query.check_name ?? name));
      return { total_count: runs.length, check_runs: runs };
    },
  },
};
