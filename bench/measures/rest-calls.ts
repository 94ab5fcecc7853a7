import type { HostedRepository } from "../../test/support/github/repository.ts";
import type { Rig } from "../support/rig.ts";
import { figureRow, type Row } from "../support/table.ts";

const TARGET = 8;
const LABELS_AND_REVIEWER = { ".github/rug.yml": "labels: [rug]\nreviewers: [reviewer]\n" };

/** Every call counts, those that make a token included. */
export async function* restCalls(rig: Rig): AsyncGenerator<Row> {
  const { github, smallSubject } = rig;
  const count = async (when: string, repository: HostedRepository): Promise<Row> => {
    const before = github.calls.length;
    await rig.timeToBranch(repository);
    return figureRow("REST calls for one comment", when, github.calls.length - before, "", TARGET);
  };
  await rig.startColdApp();
  yield await count("a process's first job", rig.host(smallSubject));
  yield await count("repository never seen", rig.host(smallSubject));
  yield await count("never seen, its owner's first job", rig.host(smallSubject, "newcomer"));

  const configured = rig.host(smallSubject);
  configured.commit(LABELS_AND_REVIEWER);
  configured.collaborators.set("reviewer", "write");
  yield await count("never seen, with labels and a reviewer", configured);
}
