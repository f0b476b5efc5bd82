// Draws the picture of the studio for the README and the manual.

import { fileURLToPath } from "node:url";
import { test } from "../tests/studio";

const PATH = fileURLToPath(new URL("../../../../docs/studio.png", import.meta.url));

test.use({ colorScheme: "dark", viewport: { width: 1280, height: 780 } });

test("screenshot", async ({ studio, page }) => {
  await studio.open();
  await studio.button("Pause the clock").click();
  await studio.button("Restart the panel").click();
  await studio.field("temp").fill("150");
  await page.keyboard.press("Tab");
  await studio.shows("150/180°");
  await studio.canvas.click({ position: { x: 80, y: 30 } });
  await page.mouse.move(0, 0);
  await studio.button("Pause the clock").dispatchEvent("click");
  await page.screenshot({ path: PATH });
});
