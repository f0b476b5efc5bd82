// From a keystroke in the oven's text to the new picture.

import { expect, test } from "../tests/studio";

const KEYSTROKES = 100;
const MOST_MEDIAN_MS = 100;

declare global {
  interface Window {
    latencies: number[];
  }
}

test("keystroke to picture", async ({ studio, page }) => {
  await studio.open();
  await studio.front.press("Enter");
  await studio.shows(">Start");
  await studio.button("Pause the clock").click();
  await studio.find('"Start');
  await page.keyboard.press("ArrowRight");

  await page.evaluate(() => {
    window.latencies = [];
    let pressed = 0;
    addEventListener("keydown", (event) => (pressed = event.timeStamp), true);
    // The text changes in the task that draws the canvas. A task after the next frame follows its paint.
    const note = () => window.latencies.push(performance.now() - pressed);
    const observer = new MutationObserver(() => requestAnimationFrame(() => setTimeout(note)));
    observer.observe(document.querySelector("#display-text") as Node, { childList: true });
  });
  for (let done = 0; done < KEYSTROKES; done++) {
    await page.keyboard.press(done % 2 ? "Backspace" : "s");
    await page.waitForFunction((count) => window.latencies.length > count, done, { polling: 50 });
  }

  const times = (await page.evaluate(() => window.latencies)).sort((a, b) => a - b);
  expect(times).toHaveLength(KEYSTROKES);
  const at = (share: number) => `${times[Math.ceil(share * KEYSTROKES) - 1]?.toFixed(0) ?? ""} ms`;
  console.log(
    `${KEYSTROKES} keystrokes: median ${at(0.5)}, 95% within ${at(0.95)}, worst ${at(1)}`,
  );
  expect(times[KEYSTROKES / 2 - 1], "the median").toBeLessThanOrEqual(MOST_MEDIAN_MS);
});
