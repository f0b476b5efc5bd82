import type { Locator } from "@playwright/test";
import { centreOf, expect, panel, test } from "./studio";

/** The dots of a cell of a display with 16 columns, read from the canvas's pixels. */
function dotsOf(canvas: Locator, column: number, row = 0): Promise<string> {
  const read = (element: HTMLCanvasElement, [left, top]: readonly [number, number]) => {
    const pitch = element.width / (16 * 6 + 5);
    const context = element.getContext("2d");
    const dot = (x: number, y: number) => {
      const green = context?.getImageData((left + x) * pitch, (top + y) * pitch, 1, 1).data[1];
      return green !== undefined && green < 60 ? "#" : ".";
    };
    const line = (y: number) => [0, 1, 2, 3, 4].map((x) => dot(x, y)).join("");
    return Number.isInteger(pitch) ? [0, 1, 2, 3, 4, 5, 6, 7].map(line).join(" ") : "blurred";
  };
  return canvas.evaluate(read, [3 + column * 6, 3 + row * 9] as const);
}

const GESTURES = panel(
  `Label(text: "{last} {count}"), keys: {
    Select: [Set("last", "short")], Long(Select): [Set("last", "long")],
    Chord(F1, F2): [Set("last", "chord")], Repeat(Up): [Add("count", 1)],
    Release(Up): [Set("last", "released")]}`,
  `controls: Controls(keys: [Up, Down, Select, F1, F2], long_ms: 900, repeat_after_ms: 100),
   vars: {"last": Choice(options: ["idle", "short", "long", "chord", "released"]),
          "count": Number(min: 0, max: 9999)},`,
);

test.describe("at a pixel ratio of 1.5", () => {
  test.use({ deviceScaleFactor: 1.5 });

  test("the canvas has the module's dots, its light and its cursor", async ({ studio }) => {
    await studio.open();
    const icon = ".#..# #..#. .#..# #..#. ..... ##### .###. .....";
    await expect.poll(() => dotsOf(studio.canvas, 0)).toBe(icon);
    const width = await studio.canvas.evaluate((it: HTMLCanvasElement) => it.width);
    expect((await studio.canvas.boundingBox())?.width).toBeCloseTo(width / 1.5, 1);

    const ground = () =>
      studio.canvas.evaluate((it: HTMLCanvasElement) =>
        it.getContext("2d")?.getImageData(0, 0, 1, 1).data.join(),
      );
    await studio.field("Glass").selectOption("blue");
    await expect.poll(ground).toBe("28,72,232,255");
    await studio.field("Glass").selectOption("green");

    const vars = 'vars: {"n": Number(min: 0, max: 9)},';
    await studio.write(panel('Form(body: Edit(var: "n"))', vars));
    await studio.shows(/^0/);
    await studio.button("Select").click();
    for (const dots of [/^(##### ?){8}$/, /^\.###\. /, /^(##### ?){8}$/]) {
      await expect.poll(() => dotsOf(studio.canvas, 0), { intervals: [50] }).toMatch(dots);
    }
  });
});

test("the knob is pressed, clicked, scrolled and dragged", async ({ studio, page }) => {
  await studio.open();
  await studio.button("Select").click();
  await studio.shows(">Start");
  await studio.button("Turn clockwise").click();
  await studio.shows(">Setpoint");
  await studio.button("Select").click();
  await page.mouse.wheel(0, 100);
  await studio.shows("185");
  const { x, y } = await centreOf(page.locator(".knob-rim"));
  await page.mouse.click(x - 40, y);
  await studio.shows("180");
  await page.mouse.move(x, y - 40);
  await page.mouse.down();
  await page.mouse.move(x + 40, y + 3, { steps: 4 });
  await page.mouse.up();
  await studio.shows("205");
});

test("keys are those declared, with long presses, repeats and chords", async ({ studio, page }) => {
  await studio.open({ "keys.ron": GESTURES });
  await expect(studio.front.getByRole("button")).toHaveCount(5);
  await studio.button("Select").click();
  await studio.shows("short");
  await page.mouse.down();
  await studio.shows("long");
  await page.mouse.up();

  await studio.button("F1").click({ modifiers: ["Shift"] });
  await studio.button("F2").click();
  await studio.shows("chord");
  await studio.button("F1").click();

  await studio.front.focus();
  await page.keyboard.down("ArrowUp");
  await studio.shows(/chord +([3-9]|\d\d)/);
  await studio.code.focus();
  await studio.shows("released");
  await page.keyboard.up("ArrowUp");
  await expect(page.locator(".key.down")).toHaveCount(0);
});

test.describe("by touch", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 800 } });

  test("keys are held together, and none sticks", async ({ studio, page, context }) => {
    await studio.open({ "keys.ron": GESTURES });
    const session = await context.newCDPSession(page);
    const touch = async (type: "touchStart" | "touchEnd" | "touchCancel", ...keys: string[]) => {
      const points = await Promise.all(keys.map((key) => centreOf(studio.button(key))));
      const touchPoints = points.map((point, id) => ({ ...point, id }));
      await session.send("Input.dispatchTouchEvent", { type, touchPoints });
    };
    await studio.button("Select").tap();
    await studio.shows("short");
    await touch("touchStart", "Select");
    await studio.shows("long");
    await touch("touchEnd");
    await touch("touchStart", "F1", "F2");
    await studio.shows("chord");
    await touch("touchEnd");
    await touch("touchStart", "Up");
    await touch("touchCancel");
    await studio.shows("released");
  });
});

test("size, language and module can be chosen", async ({ studio }) => {
  const more = 'language: "en", translations: {"de": "a.de.po"},';
  await studio.open({
    "a.ron": panel('Label(text: "Hello")', more, "[(16, 2), (20, 4)]"),
    "a.de.po": 'msgid "Hello"\nmsgstr "Hallo"\n',
  });
  await studio.field("Language").selectOption("de");
  await studio.shows("Hallo");
  await studio.field("Size").selectOption("20x4");
  await expect(studio.rows).toHaveText(/^Hallo {15}(\n {20}){3}$/);
  await studio.tab("Cost").click();
  const figure = studio.page.locator(".figure").first();
  const before = await figure.textContent();
  await studio.field("Module").selectOption("us2066");
  await expect(figure).not.toHaveText(before ?? "");
  await studio.shows("Hallo");
});

test("a cell leads to its source, by mouse and by keyboard", async ({ studio, page }) => {
  await studio.open({
    "a.ron": panel('Column([Label(text: "Top"), Foot()])', 'include: ["part.ron"],'),
    "part.ron": 'Part(components: {"Foot": Component(body: Label(text: "Bottom :)"))})',
  });
  await studio.canvas.click({ position: { x: 20, y: 70 } });
  await expect(studio.tab("part.ron")).toHaveAttribute("aria-selected", "true");
  await expect.poll(() => studio.selection()).toBe('Label(text: "Bottom :)")');
  await studio.button("Find the source of a cell").press("Enter");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Enter");
  await expect.poll(() => studio.selection()).toContain("Top");

  await studio.replace("Ui(", "// a longer start\nUi((");
  await studio.replace("Foot()", "Foot(), Foot()");
  await expect(studio.status).toHaveText("Running the last good panel");
  await studio.canvas.click({ position: { x: 20, y: 30 } });
  await expect.poll(() => studio.selection()).toBe('Label(text: "Top")');
  await page.keyboard.press("Delete");
  await studio.canvas.click({ position: { x: 20, y: 30 } });
  await expect(studio.notices).toContainText("removed or moved");
});
