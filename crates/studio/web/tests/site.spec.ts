import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { pathIn } from "./server";
import { expect, fragment, panel, test } from "./studio";

const UI = new URL("../../../../ui/", import.meta.url);

test("the site is at most 1.5 MB gzipped", () => {
  const site = pathIn("DOTPANEL_SITE");
  const sizes = readdirSync(site).map((name) => gzipSync(readFileSync(join(site, name))).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(1_500_000);
});

test("opened from disk, it runs the oven and takes keys at once", async ({ studio, page }) => {
  await page.goto(pathToFileURL(join(pathIn("DOTPANEL_SITE"), "index.html")).href);
  await studio.shows("21/180°");
  await studio.shows("for four");
  await page.keyboard.press("Enter");
  await studio.shows(">Start");
});

test("every example matches its stored snapshot", async ({ studio, page }) => {
  const panels = readdirSync(UI).filter((name) => name.endsWith(".snapshot"));
  expect(panels.length).toBeGreaterThan(8);
  await studio.open();
  await studio.tab("Tests").click();
  for (const name of panels.map((it) => it.replace(".snapshot", ""))) {
    await studio.choose("Examples", name);
    await studio.button("Run the tests").click();
    await expect(page.locator(".verdict")).toHaveText(`${name}.steps passes.`);
    await expect(studio.problems).toHaveText("No problems");
  }
});

test("the policy refuses a request, even to the site's own host", async ({ page, site }) => {
  await page.goto(site);
  const refused = await page.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
        fetch("studio.css").then(() => resolve("nothing"), Boolean);
      }),
  );
  expect(refused).toBe("connect-src");
});

test("markup in a project stays text", async ({ studio, page }) => {
  const markup = "<img src=x id=made>";
  const text = panel(
    `Label(text: "${markup}"), keys: {Select: [Emit("${markup}")]}`,
    `vars: {"${markup}": Choice(options: ["${markup}", "b"])},`,
    "(20, 4)",
  );
  await page.goto(studio.url + fragment({ [`${markup}.ron`]: text }, markup));
  await studio.shows(markup);
  await studio.button("Select").click();
  const places = [".notices", ".name", ".source .tabs", ".problems", ".variables", ".events"];
  for (const place of places) await expect(page.locator(place)).toContainText(markup);
  await studio.find("home");
  await page.keyboard.press("ControlOrMeta+i");
  await expect(page.locator(".hover-picture")).toContainText(markup);
  await studio.button("Projects").click();
  await expect(page.getByRole("dialog")).toContainText(markup);
  await expect(page.locator("#made")).toHaveCount(0);
});
