// How quickly the page answers on its example of 50,000 edges, in headless Chromium. Usage: node bench/page.mjs [page.html]
import { pathToFileURL } from "node:url";
import { launchChromium } from "../test/support/chromium.js";

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
const [, , path] = process.argv;
await page.goto((path ? pathToFileURL(path) : new URL("../dist/page.html", import.meta.url)).href);
await page.evaluate(() => {
  window.blocks = [];
  new PerformanceObserver((list) =>
    window.blocks.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({ type: "longtask" });
});

/** Prints the time until the frame after `action`, and the longest that the page could take no input. */
async function measure(name, action) {
  const started = performance.now();
  await action();
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  const taken = performance.now() - started;
  await page.waitForTimeout(1000);
  const longest = Math.max(0, ...(await page.evaluate(() => window.blocks.splice(0))));
  console.log(
    `${name}: ${taken.toFixed(0)} ms; longest block ${longest ? longest.toFixed(0) : "under 50"} ms`,
  );
}

const solved = () => page.locator("#status", { hasText: "proven optimal" }).waitFor({ timeout: 120_000 });
await measure("open and draw", async () => {
  await page.selectOption("#examples", "city.stp");
  await page.locator("#map").waitFor();
});
await solved();
await measure("search", () => page.fill("#search", "123"));
await measure("point at a vertex", () => page.mouse.move(900, 300));
await measure("click and solve again", async () => {
  await page.mouse.click(900, 300);
  await page.locator("#detail", { hasText: "6 terminals" }).waitFor({ timeout: 120_000 });
});
await measure("zoom", () => page.keyboard.press("+"));
await measure("pan", () => page.keyboard.press("ArrowLeft"));
console.log(await page.textContent("#size"));
await browser.close();
