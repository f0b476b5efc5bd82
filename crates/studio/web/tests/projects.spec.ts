import { readFileSync } from "node:fs";
import { expect, fragment, label, panel, Studio, test } from "./studio";

/** What the first release wrote. Never edit these: users still have such links and data. */
const frozen = (name: string) => readFileSync(new URL(`frozen/${name}`, import.meta.url), "utf8");

test("work outlives a reload, an example, a link and deleting", async ({ studio, page }) => {
  await studio.open();
  await studio.example("oven");
  await studio.write(label("Mine"));
  await page.reload();
  await studio.shows("Mine");
  await studio.example("oven");
  await studio.write(label("Second"));
  await page.goto(studio.url + fragment({ "a.ron": label("Theirs") }, "oven"));
  await studio.shows("Theirs");
  await page.reload();
  expect(await studio.projectNames()).toEqual(["oven", "oven 2", "oven 3"]);

  await studio.button("Projects").click();
  await studio.button("Delete oven").click();
  await page.reload();
  await studio.button("Projects").click();
  await studio.button("Restore").click();
  await page
    .getByRole("button", { name: /^oven 3 files/ })
    .last()
    .click();
  await studio.shows("Mine");
});

test("two tabs do not overwrite each other", async ({ studio, context }) => {
  await studio.open({ "a.ron": label("Start") });
  const other = new Studio(await context.newPage(), studio.url);
  await other.open();
  await other.write(label("Right"));
  await other.shows("Right");
  await studio.write(label("Left"));
  await expect(studio.notices).toContainText("Another tab");
  for (const [tab, text] of [
    [studio, "Left"],
    [other, "Right"],
  ] as const) {
    await tab.page.reload();
    await tab.shows(text);
  }
});

test("a link carries the project to another browser", async ({ studio, page, browser }) => {
  await studio.open();
  await studio.replace("♨{temp", "é{temp");
  await studio.button("Share").click();
  const other = new Studio(await browser.newPage(), await studio.field("Link").inputValue());
  await other.page.goto(other.url);
  await other.shows("é 21/180°");
  const tabs = await page.getByRole("tab", { includeHidden: true }).allTextContents();
  await expect(other.page.getByRole("tab")).toHaveText(tabs);
  await other.page.close();
});

test("a bad link gets a message, and changes nothing", async ({ studio, page }) => {
  await studio.open({ "a.ron": label("Mine") });
  const good = fragment({ "a.ron": label("Theirs") });
  const links = [
    [good.slice(0, -9), "damaged"],
    ["#v1=%%%", "damaged"],
    [fragment({ "../a.ron": label("Out") }), "damaged"],
    [fragment({ "a.ron": " ".repeat(30_000_000) }), "too large"],
    [good.replace("v1", "v2"), "newer studio"],
  ] as const;
  for (const [link, message] of links) {
    await page.goto(studio.url + link);
    await expect(studio.notices).toContainText(message);
    await studio.button("Dismiss").click();
  }
  await studio.shows("Mine");
  expect(await studio.projectNames()).toEqual(["shared"]);
});

test("the first format still opens, and damaged data is kept", async ({ studio, page }) => {
  await page.goto(studio.url + frozen("link-1.txt").trim());
  await studio.shows("Frozen café");
  const store = (items: Record<string, string>) => Object.assign(localStorage, items).length;
  const [stored, damaged] = [frozen("project-1.json"), '{"version":1,"name":"cut'];
  await page.evaluate(store, {
    "dotpanel-studio/project/old": stored,
    "dotpanel-studio/project/cut": damaged,
  });
  await page.reload();
  await studio.button("Projects").click();
  await page.getByRole("button", { name: /^stored/ }).click();
  await studio.shows("Stored café");
  await studio.write(label("Changed"));
  await studio.button("Projects").click();
  const download = page.waitForEvent("download");
  await studio.field("Unreadable").getByRole("button", { name: "Download" }).click();
  expect(readFileSync(await (await download).path(), "utf8")).toBe(damaged);
});

test("full storage gets a warning until there is room", async ({ studio, page }) => {
  await studio.open();
  await page.evaluate(() => {
    for (let size = 1 << 23; size > 8; size >>= 1) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {
        continue;
      }
    }
  });
  await studio.write(label("Unsaved"));
  await expect(page.locator(".banner")).toContainText("storage is full");
  await studio.example("timer");
  await expect(page.locator(".banner")).toBeVisible();
  await page.evaluate(() => localStorage.clear());
  await studio.write(label("Room"));
  await expect(page.locator(".banner")).toBeHidden();
  await page.reload();
  expect(await studio.projectNames()).toEqual(["oven", "timer"]);
});

test("with storage blocked, it warns and still works", async ({ studio, page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    Object.defineProperties(window, { localStorage: { get }, sessionStorage: { get } });
  });
  await studio.open();
  await expect(page.locator(".banner")).toContainText("blocks storage");
  await studio.write(label("Works"));
  await studio.shows("Works");
});

test("files are opened together, or dropped", async ({ studio, page }) => {
  await studio.open();
  await studio.openFiles({
    "b.ron": '/* a /* b */ c */ Part(vars: {"n": Number(min: 0, max: 9, default: 7)})',
    "de.po": Buffer.from('msgid ""\nmsgstr "charset=ISO-8859-1"\n# Stärke\n', "latin1"),
    "a.ron": `\ufeff${panel('Label(text: "Got {n}")', 'include: ["parts/b.ron"],\r\n')}`,
  });
  await studio.button("Move b.ron to parts/b.ron").click();
  await studio.shows("Got 7");
  expect((await studio.stored("a"))?.["de.po"]).toContain('charset=UTF-8"\n# Stärke');
  await studio.openFiles({ "a-rust.zip": "PK" });
  await expect(studio.notices).toContainText("Unpack a-rust.zip");
  await studio.openFiles({ "c.ron": Buffer.from([0xff, 0xfe, 0x55, 0]) });
  await expect(studio.notices).toContainText("c.ron is not UTF-8");

  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "dropped.ron"));
    return transfer;
  }, label("Dropped"));
  await studio.code.dispatchEvent("drop", { dataTransfer });
  await studio.shows("Dropped");
  await expect(studio.notices).toHaveText("Opened 1 new project.");
  expect(await studio.projectNames()).toEqual(["a", "dropped"]);
});
