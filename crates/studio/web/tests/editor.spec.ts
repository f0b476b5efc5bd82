import { expect, label, panel, test } from "./studio";

test("a fault is underlined while the last good panel runs on", async ({ studio, page }) => {
  await studio.open();
  await studio.front.press("Enter");
  await studio.front.press("ArrowDown");
  await studio.replace('label: "Setpoint"', 'label: "Target"');
  await studio.shows(">Target");

  await studio.replace('var: "mode"', 'var: "mdoe"');
  await expect(studio.status).toHaveText("Running the last good panel");
  await expect(page.locator(".cm-activeLine")).toBeInViewport();
  await page.locator(".cm-lintRange-error").hover();
  await expect(page.locator(".cm-diagnostic .finding-help")).toContainText("mode");
  await studio.front.press("ArrowDown");
  await studio.shows(">Options");
  await studio.problems.getByRole("button", { name: /mdoe/ }).click();
  await expect.poll(() => studio.selection()).toContain("mdoe");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(studio.problems).toHaveText("No problems");
  await studio.shows(">Options");
});

test("highlighting, completion, hover and definition", async ({ studio, page }) => {
  const vars = '// 🙂 é\nvars: {"speed": Number(min: 0, max: 99, default: 42)},';
  await studio.open({ "a.ron": panel('Label(text: "HERE")', vars) });
  await studio.find("HERE");
  await page.keyboard.type("{spe");
  await page.getByRole("option", { name: /^speed/ }).click();
  await studio.shows("42");
  await page.keyboard.press("ControlOrMeta+End");
  await expect(page.locator(".token-placeholder")).toHaveText("{speed}");

  await page.locator(".token-form", { hasText: "Screen" }).hover();
  await expect(page.locator(".hover-picture")).toContainText("42");
  await page.locator(".token-placeholder").click({ modifiers: ["ControlOrMeta"] });
  await expect(page.locator(".cm-activeLine")).toContainText("Number(");
  expect(await studio.selection()).toContain("speed");

  await page.keyboard.press("Tab");
  await expect(studio.code).not.toBeFocused();
});

test("files are created, renamed and removed, each with its own undo", async ({ studio, page }) => {
  await studio.open({ "a.ron": label("One") });
  await studio.write(panel('Label(text: "Two")', 'include: ["parts/b.ron"],'));
  await studio.button("Create parts/b.ron").click();
  await studio.shows("Two");
  await page.keyboard.insertText("// mine\n");

  await studio.choose("Add a file", "New steps");
  await studio.answer("../out.steps");
  await expect(page.getByRole("dialog")).toContainText("no path within the project");
  await studio.answer("a.steps");
  await studio.write("prses select");
  await expect(studio.problems).toContainText("a.steps:1");

  await studio.tab("a.ron").click();
  await studio.choose("File commands", "Rename this file");
  await studio.answer("c.ron");
  await expect(page.locator(".source [role=tab]")).toHaveText(["c.ron", "parts/b.ron", "c.steps"]);
  await studio.code.press("ControlOrMeta+z");
  await studio.shows("One");

  await studio.tab("parts/b.ron").click();
  await studio.choose("File commands", "Remove this file");
  await expect(studio.tab("parts/b.ron")).toHaveCount(0);
  await studio.button("Undo").click();
  await expect(studio.code).toContainText("// mine");
});
