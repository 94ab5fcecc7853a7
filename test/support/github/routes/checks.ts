import { found, invalid, limitLength } from "../api-error.ts";

/** GitHub's description states most of these limits only in prose. */
function checkLimits({ output: { summary, text, annotations = [] } = {}, actions = [] }) {
  limitLength("summary", summary, 65_535);
  limitLength("text", text, 65_535);
  if (annotations.length > 50) throw invalid("No more than 50 annotations are allowed");
  if (actions.length > 3) throw invalid("No more than 3 actions are allowed");
  for (const { title, message } of annotations) {
    limitLength("title", title, 255);
    if (!message || Buffer.byteLength(message) > 65_536) throw invalid("message is empty or too long");
  }
  for (const { label, description, identifier } of actions) {
    limitLength("label", label, 20);
    limitLength("description", description, 40);
    limitLength("identifier", identifier, 20);
  }
}

function checkRunJson({ annotations = [], actions: _, output, ...run }) {
  return { ...run, output: { ...output, annotations_count: annotations.length } };
}

/** Annotations add up, and everything else is replaced. */
function write(run, { output: { annotations = [], ...output } = {}, ...fields }) {
  return checkRunJson(
    Object.assign(run, fields, { output, annotations: [...run.annotations, ...annotations] }),
  );
}

export const checks = {
  "checks/create": {
    needs: "checks:write",
    status: 201,
    handle({ github, repository, body }) {
      if (!repository.commitId(body.head_sha)) throw invalid(`No commit found for SHA: ${body.head_sha}`);
      checkLimits(body);
      const id = github.nextId();
      repository.checkRuns.push({ id, html_url: `${repository.url}/runs/${id}`, annotations: [] });
      return write(repository.checkRuns.at(-1), body);
    },
  },

  "checks/update": {
    needs: "checks:write",
    handle({ repository, params, body }) {
      checkLimits(body);
      return write(found(repository.checkRuns.find(({ id }) => id === Number(params.check_run_id))), body);
    },
  },

  "repos/get-combined-status-for-ref": {
    needs: "statuses:read",
    handle: ({ repository, params }) => ({
      state: repository.statuses.get(params.ref) ?? "pending",
      statuses: [],
    }),
  },

  "checks/list-for-ref": {
    needs: "checks:read",
    handle({ repository, params, query }) {
      const runs = repository.checkRuns
        .filter(({ head_sha }) => head_sha === repository.commitId(params.ref))
        .filter(({ name }) => name === (query.check_name ?? name));
      return { total_count: runs.length, check_runs: runs.map(checkRunJson) };
    },
  },
};
