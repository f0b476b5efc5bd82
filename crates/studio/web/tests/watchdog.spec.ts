import { expect, label, test } from "./studio";

// No panel is known to hang or to trap the engine, so these workers do so on a word in the text.
test.beforeEach(async ({ page }) => {
  await page.addInitScript(() => {
    const prelude = `{
      const encode = TextEncoder.prototype.encode;
      TextEncoder.prototype.encode = function (text) {
        while (text.includes("HANG") && text.includes('"call":"load"'));
        if (text.includes("TRAP")) throw new WebAssembly.RuntimeError("unreachable");
        return encode.call(this, text);
      };
    }`;
    window.Blob = class extends Blob {
      constructor(parts: BlobPart[] = [], options?: BlobPropertyBag) {
        super(options?.type?.includes("javascript") ? [prelude, ...parts] : parts, options);
      }
    };
  });
});

test("after a trap, the last good panel comes back", async ({ studio }) => {
  await studio.open();
  await studio.write(label("TRAP"));
  await expect(studio.status).toContainText(/unreachable.*restarted.*last good panel/);
  await studio.front.press("Enter");
  await studio.shows(">Start");
});

test("a panel that hangs locks nobody out, even after a reload", async ({ studio, page }) => {
  await studio.open();
  await studio.write(label("HANG"));
  await page.reload();
  await expect(studio.code).toContainText("HANG");
  expect(await studio.projectNames()).toEqual(["oven"]);
  await expect(studio.status).toContainText("took over 5 s");
  await studio.write(label("Mended"));
  await studio.shows("Mended");
  await expect(studio.status).toHaveText("Running");
});
