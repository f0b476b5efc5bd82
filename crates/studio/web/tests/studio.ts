import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { serve } from "./server";

export { expect };

export type Files = Record<string, string>;

/** A panel with one screen. `more` has further fields of the `Ui`. */
export function panel(body: string, more = "", size = "(16, 2)"): string {
  return `Ui(size: ${size}, ${more}\n  screens: {"home": Screen(body: ${body})})\n`;
}

export function label(text: string): string {
  return panel(`Label(text: "${text}")`);
}

/** A link's fragment, made as the manual says and not by the page. The first file is the panel. */
export function fragment(files: Files, name = "shared"): string {
  const json = JSON.stringify({ name, panel: Object.keys(files)[0], files });
  return `#v1=${deflateSync(json).toString("base64url")}`;
}

/** The page, as its user works it. */
export class Studio {
  readonly rows: Locator;
  readonly canvas: Locator;
  readonly front: Locator;
  readonly code: Locator;
  readonly status: Locator;
  readonly problems: Locator;
  readonly notices: Locator;

  constructor(
    readonly page: Page,
    readonly url: string,
  ) {
    this.rows = page.locator("#display-text");
    this.canvas = page.getByRole("img", { name: "Display" });
    this.front = page.getByRole("application");
    this.code = page.locator(".cm-content");
    this.status = page.locator(".run-status");
    this.problems = page.getByRole("region", { name: "Problems" });
    this.notices = page.locator(".notices");
  }

  /** Opens the site, or a link with these files. */
  async open(files?: Files): Promise<void> {
    await this.page.goto(this.url + (files ? fragment(files) : ""));
    if (files) await this.button("Dismiss").click();
    await expect(this.status).toHaveText("Running");
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  tab(name: string): Locator {
    return this.page.getByRole("tab", { name, exact: true });
  }

  field(name: string): Locator {
    return this.page.getByLabel(name, { exact: true });
  }

  async choose(menu: string, item: string): Promise<void> {
    await this.button(menu).click();
    await this.page.getByRole("menu").getByText(item, { exact: true }).click();
  }

  async example(name: string): Promise<void> {
    await this.choose("Examples", name);
    await expect(this.status).toHaveText("Running");
  }

  async shows(text: string | RegExp): Promise<void> {
    await expect(this.rows).toContainText(text);
  }

  /** Replaces the open file's text. */
  async write(text: string): Promise<void> {
    await this.code.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  /** Selects the first `text` in the open file. */
  async find(text: string): Promise<void> {
    await this.code.press("ControlOrMeta+Home");
    await this.code.press("ControlOrMeta+f");
    await this.page.keyboard.insertText(text);
    for (const key of ["End", "Enter", "Escape"]) await this.page.keyboard.press(key);
    await expect.poll(() => this.selection()).toBe(text);
  }

  async replace(old: string, now: string): Promise<void> {
    await this.find(old);
    await this.page.keyboard.insertText(now);
  }

  selection(): Promise<string | undefined> {
    return this.page.evaluate(() => getSelection()?.toString());
  }

  /** Answers the open dialog. */
  async answer(text: string): Promise<void> {
    const box = this.page.getByRole("dialog").getByRole("textbox");
    await box.fill(text);
    await box.press("Enter");
  }

  async download(menu: string, item: string): Promise<Buffer> {
    const download = this.page.waitForEvent("download");
    await this.choose(menu, item);
    return readFileSync(await (await download).path());
  }

  async openFiles(files: Record<string, string | Buffer>): Promise<void> {
    await this.button("Projects").click();
    const chooser = this.page.waitForEvent("filechooser");
    await this.button("Open files").click();
    const payloads = Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: "text/plain",
      buffer: Buffer.from(content),
    }));
    await (await chooser).setFiles(payloads);
  }

  /** The files of a project, as they are stored. */
  async stored(name: string): Promise<Files | undefined> {
    const items = await this.page.evaluate(() => Object.entries<string>(localStorage));
    const texts = items.filter(([key]) => key.includes("/project/")).map(([, text]) => text);
    const projects = texts.map((text) => JSON.parse(text) as { name: string; files: Files });
    return projects.find((project) => project.name === name)?.files;
  }

  async projectNames(): Promise<string[]> {
    await this.button("Projects").click();
    const names = await this.field("In this browser").locator(".entry > span").allTextContents();
    await this.button("Close").click();
    return names.sort();
  }
}

export async function centreOf(locator: Locator): Promise<{ x: number; y: number }> {
  const box = await locator.boundingBox();
  if (!box) throw new Error(`${locator.toString()} does not show`);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

export const test = base.extend<{ studio: Studio }, { site: string }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern.
    async ({}, use) => {
      const { url, close } = await serve();
      await use(url);
      close();
    },
    { scope: "worker" },
  ],

  // Every test also fails on an outside request, a breach of the policy or an uncaught error.
  studio: async ({ context, page, site }, use) => {
    const faults: string[] = [];
    context.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(site) && !/^(blob|data|file):/.test(url)) faults.push(url);
    });
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await use(new Studio(page, site));
    expect(faults).toEqual([]);
  },
});
