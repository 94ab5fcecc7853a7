import { once } from "node:events";
import { request } from "node:http";
import { missedDeliveriesJob } from "../../src/app/jobs/missed-deliveries.ts";
import { useApp } from "../support/app.ts";
import { commentDelivery } from "../support/github/comments.ts";
import { REAL_PACING } from "../support/github/rate-limits.ts";
import { deliveryOf, payloadOf } from "../support/github/webhooks.ts";
import { until } from "../support/until.ts";

const app = useApp({ ...REAL_PACING, RUG_WRITES_PER_MINUTE: "3" });
const MINUTE = 60_000;
const DROPPED = "Job dropped, since its repository or issue is out of reach";
const webhookUrl = () => `${app.url}/api/github/webhooks`;
const addRepository = (owner, files) => app.github.addRepository(files, { owner });

/** A command that costs one write. */
function comment(repository) {
  const issue = repository.openIssue();
  const delivery = commentDelivery(repository, issue, "/rug nothing");
  return Object.assign(delivery, { replies: () => issue.comments.length - 1 });
}

async function handled(delivery) {
  await app.send(delivery);
  await app.finished(delivery);
  return app.logOf(delivery);
}

describe("rate limits", () => {
  afterEach(() => app.github.rateLimits.disable());

  test("a burst is paced, so that GitHub turns nothing away", async () => {
    app.github.rateLimits.enable({ writesPerMinute: 3 });
    const repository = addRepository("paced");
    const deliveries = Array.from({ length: 7 }, () => comment(repository));
    for (const delivery of deliveries) await handled(delivery);
    expect(deliveries.map(({ replies }) => replies())).toEqual(Array(7).fill(1));
    expect(app.github.rateLimits.refusals).toEqual([]);
  });

  test("a job waits out more limits than it has attempts", async () => {
    const start = app.clock.now();
    app.github.fail("issues/create-comment", { times: 6, status: 429, headers: { "retry-after": "600" } });
    const delivery = comment(addRepository("limited"));
    const log = await handled(delivery);
    expect([delivery.replies(), log.filter((line) => line === "Job postponed").length]).toEqual([1, 6]);
    expect(app.clock.now() - start).toBeGreaterThanOrEqual(60 * MINUTE);
  });

  test("when the hour's requests are spent, GitHub has to say so only once", async () => {
    app.github.rateLimits.enable({ requestsPerHour: 6 });
    const repository = addRepository("spent");
    const deliveries = [comment(repository), comment(repository), comment(repository)];
    for (const delivery of deliveries) await handled(delivery);
    expect(deliveries.map(({ replies }) => replies())).toEqual([1, 1, 1]);
    expect(app.github.rateLimits.refusals).toHaveLength(1);
  });
});

test.each([
  ["archived", (repository) => Object.assign(repository, { isArchived: true })],
  ["deleted", ({ fullName }) => app.github.repositories.delete(fullName)],
  ["transferred", (repository) => Object.assign(repository, { installationId: 1 })],
  ["suspended", ({ installationId }) => app.github.suspendedInstallations.add(installationId)],
])("a job ends without being parked when its repository is %s under it", async (owner, change) => {
  const repository = addRepository(owner);
  app.github.before("issues/create-comment", () => {
    change(repository);
    if (owner === "transferred") app.github.tokens.clear();
  });
  const log = await handled(comment(repository));
  expect(log.slice(-2)).toEqual([DROPPED, "Job done"]);
  expect(log.filter((line) => line === "Job started").length).toBeLessThanOrEqual(2);
});

describe("a removed installation", () => {
  async function uninstall(repository, id) {
    const { secrets } = app.running.services.store;
    const account = app.github.account(repository.owner).toJSON();
    const holder = { kind: "owner", id: account.id };
    await secrets.set(holder, "key", "value", {}, "maintainer");
    const installation = { id, account };
    const repositories = [{ id: repository.id }];
    await handled(
      deliveryOf(
        "installation",
        payloadOf("installation", { action: "deleted", installation, repositories }),
      ),
    );
    return (await secrets.list(holder)).length;
  }

  test("takes its data and its clones with it, and no others", async () => {
    const [leaving, staying] = ["leaving", "staying"].map((owner) =>
      addRepository(owner, { "a.txt": "a\n" }),
    );
    const requestsToRead = async (repository) => {
      const { git } = app.running.services.delivery;
      const { clone_url: url, owner, id } = repository.toJSON();
      const token = () => app.github.issueToken("ghu", { login: "maintainer" });
      repository.gitRequests = 0;
      await git.open({ url, token, cacheKey: `${owner.id}/${id}` }).snapshot({ branch: "main" });
      return repository.gitRequests;
    };
    const [cold] = [await requestsToRead(leaving), await requestsToRead(staying)];
    app.github.account("leaving").isInstalled = false;
    expect(await uninstall(leaving, leaving.installationId)).toBe(0);
    expect(await requestsToRead(leaving)).toBe(cold);
    expect(await requestsToRead(staying)).toBeLessThan(cold);
  });

  test("leaves the data of an owner who has installed the App again", async () => {
    expect(await uninstall(addRepository("returning"), 1)).toBe(1);
  });
});

describe("missed deliveries", () => {
  const nextRound = async (minutes) => {
    app.clock.advance(minutes * MINUTE);
    const { jobs } = app.running.services.store;
    const { name } = missedDeliveriesJob;
    await jobs.add({ kind: name, key: `round/${app.clock.now()}`, serialKey: name, payload: null });
    await until(async () => (await jobs.list(["waiting", "running"])).length === 0);
  };

  test("are sent again once, from any page of the list", async () => {
    const { deliveryLog } = app.github;
    const repository = addRepository("missing");
    const [lost, slow, arrived] = Array.from({ length: 3 }, () => comment(repository));
    deliveryLog.record(webhookUrl(), lost, 0);
    deliveryLog.record(webhookUrl(), slow, 202);
    for (let count = 0; count < 120; count += 1) deliveryLog.record(webhookUrl(), arrived, 200);
    await nextRound(1);
    await nextRound(6);
    expect([lost, slow].map((delivery) => deliveryLog.statusesOf(delivery))).toEqual([
      [0, 200],
      [202, 200],
    ]);
    expect([lost, slow, arrived].map(({ replies }) => replies())).toEqual([1, 1, 0]);
  });

  test("that keep failing are asked for ever less often", async () => {
    const delivery = deliveryOf("ping", {});
    app.github.deliveryLog.record(`${app.url}/nowhere`, delivery);
    const asked = [];
    for (const minutes of [1, 5, 5, 5]) {
      await nextRound(minutes);
      asked.push(app.github.deliveryLog.statusesOf(delivery).length - 1);
    }
    expect(asked).toEqual([1, 2, 2, 3]);
  });
});

test.each([
  ["says so", { "content-length": 26 * 2 ** 20 }, 1],
  ["does not", {}, 25 * 2 ** 20 + 1],
])("a webhook that is too large and %s is refused before its end", async (_, headers, sent) => {
  const upload = request(webhookUrl(), { method: "POST", headers });
  upload.write(Buffer.alloc(sent));
  const [response] = await once(upload, "response");
  upload.destroy();
  expect(response.statusCode).toBe(413);
});
