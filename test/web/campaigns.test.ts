import { NOTES, STAMP_ARCHIVE, work } from "../automation/campaigns/support.ts";
import { useApp, withPublicUrl } from "../support/app.ts";
import { describeInBrowser, faultsOf, launchBrowser, openTab } from "../support/browser.ts";
import { linkOf, publish, signedIn } from "../support/web.ts";

const app = useApp(withPublicUrl);
const RUG = "/run/acme/stamps/Stamp";

beforeAll(() => publish(app, STAMP_ARCHIVE));

test("the form leads to a preview that only its requester confirms, and each sees only their own", async () => {
  const shared = app.github.addRepository(NOTES, { name: "a-shared" });
  const secret = app.github.addRepository({ NOTES: "<b>takeover</b>\n" }, { name: "a-secret" });
  shared.collaborators.set("colleague", "write");
  secret.isPrivate = true;
  const [maintainer, colleague, visitor] = await Promise.all(
    ["maintainer", "colleague", "visitor"].map((login) => signedIn(app, login)),
  );
  const form = await maintainer.open(linkOf(await maintainer.open(RUG), "Run in many repositories"));
  const send = (fields) => maintainer.press(form, "Preview", { owner: "acme", ...fields });
  expect((await send({ repos: "team:web" })).text).toContain("team:web does not select");
  expect((await send({ repos: "*", "p.word": "NO" })).text).toContain("word must be a word");
  const { url } = await send({ repos: "a-shared a-secret" });
  expect((await send({ repos: "a-shared a-secret" })).url).toEqual(url);
  await work(app);

  const preview = await maintainer.open(url);
  expect(preview.text).toContain("2 repositories would change");
  expect((await maintainer.open(`${url}/${secret.id}`)).html).toContain("&lt;b&gt;takeover");
  const theirs = await colleague.open(url);
  expect(theirs.text).toContain("1 repository would change");
  expect(theirs.html).not.toMatch(/a-secret|Open the pull requests/);
  expect((await colleague.open(`${url}/${secret.id}`)).status).toBe(404);
  expect((await visitor.open(url)).status).toBe(404);
  const [, csrf] = /name="csrf" value="(.*?)"/.exec(theirs.html);
  expect((await colleague.open(url, { csrf, action: "confirm", round: "1" })).status).toBe(404);
  expect((await maintainer.press(preview, "Open the pull requests", { round: "0" })).text).toContain(
    "would change",
  );

  await maintainer.press(preview, "Open the pull requests");
  await work(app);
  expect(shared.pulls[0].body).toContain(`[Requested](${url})`);
  await maintainer.press(await maintainer.open(url), "Close all");
  await work(app);
  expect([shared, secret].map(({ pulls }) => pulls[0].state)).toEqual(["closed", "closed"]);
  expect((await maintainer.open("/campaigns")).text).toContain("Stamp across acme");
  expect((await colleague.open("/campaigns")).text).toContain("You have started none");
});

describeInBrowser("a campaign", () => {
  test("its pages work on a phone and on a desktop", async () => {
    const sources = { "b-orders": NOTES, "b-empty": {}, "b-billing-service-legacy": { NOTES: "broken\n" } };
    for (const [name, files] of Object.entries(sources)) app.github.addRepository(files, { name });
    const browser = await launchBrowser();
    try {
      const tab = await openTab(browser, app.github, "maintainer");
      await tab.goto(`${app.url}${RUG}/campaign`);
      if (tab.url().startsWith(app.github.url)) await tab.getByRole("button").first().click();
      await tab.getByLabel("Repositories").fill("b-*");
      const faults = await faultsOf(tab, "campaign-form");
      await tab.getByRole("button", { name: "Preview" }).click();
      await tab.waitForURL(/campaigns/);
      await work(app);
      await tab.reload();
      faults.push(...(await faultsOf(tab, "campaign")));
      const close = tab.getByRole("button", { name: "Close all" });
      expect(await close.isVisible()).toBe(false);
      await tab.getByText("End this campaign").click();
      expect(await close.isVisible()).toBe(true);
      await tab.getByRole("link", { name: "b-orders" }).click();
      await tab.getByText("stamped").waitFor();
      expect([...faults, ...(await faultsOf(tab, "campaign-repository"))]).toEqual([]);
    } finally {
      await browser.close();
    }
  });
});
