import { useApp } from "../../support/app.ts";
import { REAL_PACING } from "../../support/github/rate-limits.ts";
import { publish } from "../../support/web.ts";
import { copyOf, countsIn, NOTES, STAMP_ARCHIVE, startOn, work } from "./support.ts";

const app = useApp(REAL_PACING);

test("200 repositories, GitHub's limits and a restart end in one pull request wherever one belongs", async () => {
  const { github } = app;
  await publish(app, STAMP_ARCHIVE);
  const home = github.addRepository(
    { ...NOTES, ".github/rug.yml": "archives: [acme:stamps]\n" },
    { name: "home" },
  );
  const [usual, empty, unfit] = [NOTES, undefined, { README: "" }].map((files) =>
    github.addRepository(files),
  );
  const all = Array.from({ length: 200 }, (_, index) => {
    const copy = copyOf(github, { 1: empty, 2: unfit }[index % 10] ?? usual, `service-${index}`);
    return Object.assign(copy, { isArchived: index % 10 === 3 });
  });
  const wanted = all.map((_, index) => ([1, 2, 3].includes(index % 10) ? 0 : 1));
  const opened = () => all.filter(({ pulls }) => pulls.length > 0).length;
  // Tighter than Rug expects, so that it is also turned away.
  github.rateLimits.enable({ writesPerHour: 200 });

  const campaign = await startOn(app, home, '/rug edit Stamp --repos "service-* path:/NOTES"');
  expect(countsIn(campaign.text())).toEqual({ "Would change": 140, "Not applicable": 60 });
  expect(opened()).toBe(0);

  // The answer is lost, so this one exists without Rug knowing.
  github.fail("pulls/create", { afterEffect: true });
  await campaign.say("confirm");
  await work(app, () => opened() >= 40);
  await app.restart();
  expect(await app.ask(home, "/rug edit Stamp")).toContain("Opened [#3]");
  expect(opened()).toBeLessThan(100);

  await work(app);
  expect(all.map(({ pulls }) => pulls.length)).toEqual(wanted);
  expect(all[199].read(all[199].pulls[0].head, "NOTES")).toBe("notes\nstamped\n");
  expect(countsIn(campaign.text())).toEqual({ Open: 140, "Not applicable": 60 });
  expect(github.rateLimits.refusals.length).toBeGreaterThan(0);
  expect(github.rateLimits.refusals.length).toBeLessThan(20);
  expect(campaign.issue.comments).toHaveLength(4);
  expect(github.calls.filter(({ operation }) => operation === "issues/update-comment").length).toBeLessThan(
    20,
  );
});
