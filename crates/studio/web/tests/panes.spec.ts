import { unzipSync } from "fflate";
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathIn } from "./server";
import { centreOf, expect, fragment, label, panel, test } from "./studio";

test("each kind of variable has its control", async ({ studio, page }) => {
  const vars = `vars: {
    "n": Number(min: 0, max: 9, decimals: 1, absent: "--"), "twice": Number(value: "m * 2"),
    "m": Number(min: 0, max: 9), "b": Bool(on: "Yes"), "c": Choice(options: ["A", "Bee"]),
    "t": Text(max: 6), "at": Time(), "ip": Ip(),
    "packs": Records(count: 300, fields: {"cells": Number(min: 1, max: 6)})},`;
  const body = `Column([Label(text: "{n} {b} {c} {twice}"), Label(text: "{t} {at}"),
    Label(text: "{ip}"), Label(text: "cells {packs[250].cells}")])`;
  await studio.open({ "a.ron": panel(body, vars, "(20, 4)") });
  await studio.field("n").fill("2.5");
  await studio.field("m, slider").press("End");
  await studio.field("b").click();
  await studio.field("c").selectOption("Bee");
  await studio.field("t").fill("text");
  await studio.field("at").fill("07:30:15");
  await studio.shows(/2\.5 Yes Bee 18\s+text 07:30/);
  await expect(page.locator(".computed")).toHaveText("18");
  await studio.field("n is absent").click();
  await studio.shows("--");
  await studio.field("ip").fill("1.2.3");
  await page.keyboard.press("Enter");
  await expect(page.locator(".variable .fault:visible")).toContainText("1.2.3");

  await expect(studio.field("packs[0].cells")).toHaveCount(0);
  await page.locator("summary").click();
  await expect(studio.field("packs[0].cells")).toHaveValue("1");
  await studio.field("Search variables").fill("[250]");
  await expect(page.locator(".variable")).toHaveCount(1);
  await studio.field("packs[250].cells, slider").press("End");
  await studio.shows("cells 6");
});

test("events, slots, costs and pictures", async ({ studio, page }) => {
  await studio.open();
  await studio.tab("Glyphs").click();
  await expect(studio.field("Glyph slots").getByRole("listitem")).toHaveCount(8);
  await expect(page.getByRole("heading", { name: /Slots/ })).toContainText(/[1-8] of 8 in use/);
  await studio.button("Select").click();
  await studio.button("Select").click();
  await studio.tab("Events").click();
  await expect(page.locator(".events li", { hasText: /event\s*start/ })).toHaveCount(1);
  await studio.tab("Cost").click();
  await expect(page.locator(".figure")).toHaveText([/\d (ms|µs)/, /Flash[1-9]/, /RAM[1-9]/]);
  expect((await studio.download("Download", "Picture as PNG")).toString("latin1", 1, 4)).toBe(
    "PNG",
  );
  expect(String(await studio.download("Download", "Picture as SVG"))).toContain("21/180°");
});

test("the glyph editor writes into the text, and keeps its comments", async ({ studio, page }) => {
  const rows = (first: string, second: string) =>
    `"${first}", // top\n "${second}", /* next */ ${'".....", '.repeat(6)}`;
  const text = (dots: string) =>
    panel('Label(text: "♥")', `glyphs: {'♥': Glyph(rows: [${dots}])},`);
  await studio.open({ "a.ron": text(rows(".....", ".....")) });
  await studio.tab("Glyphs").click();
  await studio.button("Row 1, column 1").hover();
  await page.mouse.down();
  const { x, y } = await centreOf(studio.button("Row 1, column 3"));
  await page.mouse.move(x, y, { steps: 4 });
  await page.mouse.up();
  await studio.button("Row 1, column 3").press("ArrowDown");
  await page.keyboard.press("Space");
  await expect(studio.code).toContainText('"..#.."');
  const saved = await studio.download("File commands", "Download this file");
  expect(String(saved)).toBe(text(rows("###..", "..#..")));

  await studio.button("New icon").click();
  await studio.answer("★");
  await expect(studio.button("★")).toHaveAttribute("aria-pressed", "true");
  await expect(studio.code).toContainText("'★': Glyph(");
});

test("a recording passes `dotpanel test`, in each kind of project", async ({ studio, page }) => {
  await studio.open();
  await studio.tab("Tests").click();
  await studio.button("Record").click();
  await studio.button("Take a snapshot").click();
  await studio.tab("Variables").click();
  await studio.field("setpoint, slider").press("End");
  await studio.button("Select").click();
  await studio.button("Turn clockwise").click();
  await studio.tab("Tests").click();
  await studio.button("Take a snapshot").click();
  await studio.button("Stop and save").click();
  await expect(page.locator(".verdict")).toHaveText("oven.steps passes.");
  await studio.tab("oven.steps.bak").click();
  await expect(studio.code).toContainText("snap warming");

  const kinds = { Rust: "Cargo.toml", C: "CMakeLists.txt", Arduino: "platformio.ini" };
  for (const [kind, manifest] of Object.entries(kinds)) {
    const folder = test.info().outputPath(kind);
    const files = Object.entries(
      unzipSync(await studio.download("Download", `Project for ${kind}`)),
    );
    for (const [path, bytes] of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), bytes);
    }
    expect(files.map(([path]) => path)).toContain(`oven/${manifest}`);
    const snapshot = files.find(([path]) => path.endsWith(".snapshot"))?.[1];
    expect(new TextDecoder().decode(snapshot)).toContain(">Setpoint  250°C");
    const report = execFileSync(pathIn("DOTPANEL_BIN"), ["test", folder], { encoding: "utf8" });
    expect(report).toMatch(/\b1 passed/);
  }

  await studio.tab("oven.ron").click();
  await studio.replace('label: "Setpoint"', 'label: "Target"');
  await studio.button("Run the tests").click();
  await expect(page.locator(".results")).toContainText(/differs from its snapshot.*Target/s);
  await studio.button("Accept the new pictures").click();
  await expect(page.locator(".verdict")).toHaveText("oven.steps passes.");
});

test("a download outlives failing steps, and errors", async ({ studio }) => {
  await studio.open();
  await studio.write(label("Mine"));
  const unpack = async (item: string) => {
    const files = unzipSync(await studio.download("Download", item));
    return (path: string) => new TextDecoder().decode(files[`oven/${path}`]);
  };
  const read = await unpack("Project for C");
  expect(read("ui/oven.steps.txt")).toContain("snap warming");
  expect(read("ui/panel.snapshot")).toContain("Mine");
  await expect(studio.notices).toContainText("oven.steps fails");
  await studio.write("Ui(");
  expect((await unpack("The files alone"))("oven.ron")).toBe("Ui(");
  await expect(studio.notices).toBeEmpty();
});

test("a recording loses nothing, and stays in its project", async ({ studio, page }) => {
  const file = async (path: string, name = "shared") => (await studio.stored(name))?.[path] ?? "";
  const record = async () => {
    await studio.tab("Tests").click();
    await studio.button("Record").click();
    await expect(studio.button("Stop and save")).toBeVisible();
  };
  const set = async (value: string) => {
    await studio.tab("Variables").click();
    await studio.field("n").fill(value);
    await page.keyboard.press("Enter");
    await studio.shows(`is ${value}`);
    await studio.tab("Tests").click();
  };
  await studio.open({
    "a.ron": panel('Label(text: "Old is {n}")', 'vars: {"n": Number(min: 0, max: 9)},'),
  });
  await record();
  await studio.button("Take a snapshot").click();
  await studio.tab("a.steps").click();
  await studio.code.press("ControlOrMeta+End");
  await page.keyboard.insertText("expect value n 0");
  await set("1");
  await studio.button("Take a snapshot").click();
  await set("2");
  await studio.tab("a.ron").click();
  await studio.replace("Old", "New");
  await expect(studio.notices).toContainText("The edit of the panel has ended the recording");
  expect(await file("a.steps")).toMatch(/snap home 1\nexpect value n 0\n.*snap home 2.*set n 2/s);
  await expect.poll(() => file("a.snapshot")).toMatch(/Old is 0.*Old is 1/s);

  await studio.replace("Label", "Lable");
  await studio.button("Record").click();
  await expect(studio.notices).toContainText("errors before recording");
  await studio.replace("Lable", "Label");
  await record();
  await set("3");
  await page.reload();
  await studio.shows("New is 0");
  expect(await file("a.steps")).toContain("set n 3");

  // The other project opens while the engine is still busy with the snapshot.
  const other = { "a.ron": label("Other"), "a.steps": "snap own\n", "a.snapshot": "own" };
  await page.goto(studio.url + fragment(other, "other"));
  await studio.shows("Other");
  await studio.button("Projects").click();
  await page.getByRole("button", { name: /^shared/ }).click();
  await record();
  await studio.button("Take a snapshot").click();
  await set("4");
  await studio.button("Projects").click();
  await page.evaluate(() => {
    for (const text of ["Take a snapshot", "other"]) {
      const buttons = [...document.querySelectorAll("button")];
      buttons.find((it) => it.textContent.startsWith(text))?.click();
    }
  });
  await studio.shows("Other");
  await expect(studio.notices).toContainText("has ended the recording");
  await studio.button("Run the tests").click();
  await expect(page.locator(".verdict")).toContainText("differs");
  expect(await studio.stored("other")).toEqual(other);
  expect(await file("a.steps")).toContain("set n 4");
  expect(await file("a.snapshot")).toContain("New is 0");
});
