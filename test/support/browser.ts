import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";

const require = createRequire(import.meta.url);

const CHROMIUM = ["chromium", "chromium-browser"]
  .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
  .find(existsSync);

const VIEWS = {
  desktop: { viewport: { width: 1100, height: 800 }, colorScheme: "light" },
  phone: { viewport: { width: 360, height: 740 }, colorScheme: "dark" },
};

/** `describe`, for tests that need Chromium. Without one they are skipped, aloud, and with CI set they fail. */
export function describeInBrowser(name, define) {
  if (CHROMIUM) return describe(name, define);
  const message = `The browser tests (${name}) need chromium on PATH.`;
  if (process.env.CI) {
    return test(name, () => {
      throw new Error(message);
    });
  }
  process.stderr.write(`${message} They were skipped.\n`);
  return describe.skip(name, define);
}

export function launchBrowser() {
  return require("playwright-core").chromium.launch({
    executablePath: CHROMIUM,
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
}

/** A fresh profile of someone who is signed in to GitHub, but not yet to the App. */
export async function openTab(browser, github, login) {
  const profile = await browser.newContext(VIEWS.desktop);
  await profile.addCookies([{ name: "user", value: login, url: github.url }]);
  return profile.newPage();
}

/**
 * What axe finds on the page, light on a desktop and dark on a phone, and whether it scrolls sideways.
 * With SCREENSHOTS set to a folder, pictures of both are saved there.
 */
export async function faultsOf(tab, name) {
  await tab.waitForLoadState();
  await tab.evaluate(readFileSync(require.resolve("axe-core/axe.min.js"), "utf8"));
  const faults = [];
  for (const view of ["phone", "desktop"]) {
    await tab.setViewportSize(VIEWS[view].viewport);
    await tab.emulateMedia({ colorScheme: VIEWS[view].colorScheme });
    const { violations } = await tab.evaluate("axe.run({ preload: false, resultTypes: ['violations'] })");
    faults.push(...violations.map(({ id, nodes }) => `${name}, ${view}: ${id} at ${nodes[0].html}`));
    if (await tab.evaluate("document.documentElement.scrollWidth > innerWidth")) {
      faults.push(`${name}, ${view}: scrolls sideways`);
    }
    const folder = process.env.SCREENSHOTS;
    if (folder) await tab.screenshot({ path: join(folder, `${name}-${view}.png`), fullPage: true });
  }
  return faults;
}
