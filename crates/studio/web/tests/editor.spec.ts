import { expect, fragment, label, panel, test } from "./studio";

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

  await studio.find("{speed}");
  await page.keyboard.type("a{spe");
  await expect(page.getByRole("option", { name: /^speed/ })).toBeVisible();
  // A list that has only just changed takes no keys.
  await expect(async () => {
    await page.keyboard.press("Tab");
    await expect(studio.code).toContainText("a{speed", { timeout: 200 });
  }).toPass({ timeout: 20_000 });
  await page.keyboard.type("}");
  await studio.shows("a42");

  await studio.code.press("ControlOrMeta+a");
  await page.keyboard.press("Delete");
  await page.keyboard.type('(\n1: {\n2: ([\n")",\n]),\n},\n)');
  const typed = '(\n    1: {\n        2: ([\n            ")",\n        ]),\n    },\n)';
  expect((await studio.stored("shared"))?.["a.ron"]).toBe(typed);
  await studio.write("((\n    1\n    \n)");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("End");
  await page.keyboard.type(")");
  expect((await studio.stored("shared"))?.["a.ron"]).toBe("((\n    1\n)\n)");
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
  await studio.button("Keep").click();
  await expect(studio.code).toContainText("// mine");
  await studio.choose("File commands", "Remove this file");
  await studio.button("Remove").click();
  await expect(studio.tab("parts/b.ron")).toHaveCount(0);

  await studio.write(panel('Label(text: "Two")', 'translations: {"de": "de.po"},'));
  await studio.button("Create de.po").click();
  await expect(studio.code).toContainText('msgid "Two"');
  await studio.tab("c.ron").click();
  await studio.replace("Two", "Three");
  await studio.problems.getByRole("button", { name: "Update the translations" }).click();
  await studio.tab("de.po").click();
  await expect(studio.code).toContainText('msgid "Three"');
  await studio.choose("Add a file", "New translation");
  await studio.answer("fr");
  await expect(studio.field("Text of fr.po")).toContainText('msgid "Three"');

  // A question is about its own project, even if the next has such a file too.
  await studio.choose("File commands", "Remove this file");
  await page.goto(studio.url + fragment({ "d.ron": label("Next"), "fr.po": "" }));
  await studio.shows("Next");
  await expect(page.getByRole("dialog")).toHaveCount(0);
});
