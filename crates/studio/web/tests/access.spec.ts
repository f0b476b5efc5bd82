import { AxeBuilder } from "@axe-core/playwright";
import { expect, panel, test } from "./studio";

test("light and dark follow the system and the switch, and pass axe", async ({ studio, page }) => {
  const violations = async () => {
    // CodeMirror's scroller is reached through its content.
    const axe = new AxeBuilder({ page })
      .setLegacyMode()
      .disableRules("scrollable-region-focusable");
    const { violations } = await axe.analyze();
    return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  };
  const body = page.locator("body");
  await page.emulateMedia({ colorScheme: "dark" });
  await studio.open();
  await expect(body).toHaveCSS("background-color", "rgb(15, 18, 16)");
  expect(await violations()).toEqual([]);
  await studio.button("Dark theme").click();
  await page.reload();
  await studio.shows("180°");
  await expect(body).toHaveCSS("background-color", "rgb(236, 238, 233)");
  await studio.tab("Glyphs").click();
  expect(await violations()).toEqual([]);
});

test("the keyboard alone reaches the menus, the panes and the editor", async ({ studio, page }) => {
  const tabTo = async (selector: string, key = "Tab") => {
    const focused = page.locator(`${selector}:focus`);
    for (let n = 0; n < 40 && (await focused.count()) === 0; n++) await page.keyboard.press(key);
    await expect(focused).toHaveCount(1);
  };
  await studio.open();
  await tabTo("button:has-text('Examples')", "Shift+Tab");
  for (const key of ["Enter", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await expect(page).toHaveTitle(/^menu8/);
  await expect(studio.button("Examples")).toBeFocused();
  await tabTo("[role=tab]");
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("tabpanel", { name: "Events" })).toBeVisible();
  await tabTo(".cm-content");
  await page.keyboard.type("?");
  await tabTo(".problem");
});

test.describe("on a phone", () => {
  test.use({
    hasTouch: true,
    isMobile: true,
    deviceScaleFactor: 3,
    viewport: { width: 360, height: 720 },
  });

  test("a 40x4 comes first, all fits, and targets have 44 px", async ({ studio, page }) => {
    const more = `vars: {"n": Number(min: 0, max: 9, absent: "-"), "on": Bool()},
      glyphs: {'♥': Glyph(rows: [0, 10, 31, 31, 14, 4, 0])},`;
    await studio.open({ "a.ron": panel('Label(text: "♥ {n} {on}")', more, "(40, 4)") });
    await expect(studio.canvas).toBeInViewport({ ratio: 1 });
    await expect(studio.button("Select")).toBeInViewport({ ratio: 1 });
    for (const pane of ["Variables", "Events", "Glyphs", "Cost", "Tests"]) {
      await studio.tab(pane).tap();
      const misfits = await page.evaluate(() => {
        const targets = document.querySelectorAll("button, select, .check, input:not(.check *)");
        const isMisfit = (target: Element) => {
          const { width, height, left, right } = target.getBoundingClientRect();
          return width > 0 && (Math.min(width, height) < 44 || left < 0 || right > 360);
        };
        return [...targets].filter(isMisfit).map((it) => it.ariaLabel ?? it.textContent);
      });
      expect(misfits).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    }
  });
});
