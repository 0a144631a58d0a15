// The Simulate page in Chromium: the script time of a frame, and the time to go to a moment of a long run.
import { quantile, watchFrames } from "../timing.js";

/**
 * A line of stations, each at `load`, with a crowd that is at the first of them from the start.
 * @param {number} stations
 * @param {number} load
 * @param {number} crowd
 */
function line(stations, load, crowd) {
  const station = (/** @type {unknown} */ _, /** @type {number} */ at) =>
    `{ name = "s${at}", to = "${at + 1 < stations ? `s${at + 1}` : "exit"}", service = { dist = "exponential", mean = 1 } }`;
  const waiting = crowd ? `, { name = "crowd", to = "s0", population = ${crowd} }` : "";
  return `source = [{ name = "in", to = "s0", interarrival = { dist = "exponential", rate = ${load} } }${waiting}]
    station = [${Array.from({ length: stations }, station)}]`;
}

/**
 * @param {import("@playwright/test").Browser} browser
 * @param {string} url
 * @param {string} model
 */
async function open(browser, url, model) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: "en-GB" });
  await page.addInitScript(watchFrames);
  await page.goto(url);
  const file = { name: "line.toml", mimeType: "text/plain", buffer: Buffer.from(model) };
  await page.locator("input[type=file]").setInputFiles(file);
  await page.waitForTimeout(1000);
  return page;
}

/**
 * @param {import("@playwright/test").Page} page
 * @param {number} time
 */
async function runTo(page, time) {
  await page.getByRole("button", { name: "Run to…" }).click();
  await page.getByRole("spinbutton", { name: /^Time/ }).fill(String(time));
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Play", exact: true }).waitFor({ timeout: 300_000 });
}

/**
 * Milliseconds of script for each frame, with 20 stations and over 10,000 waiting: at the usual speed, then flat out.
 * @param {import("@playwright/test").Browser} browser
 * @param {string} url
 */
export async function frames(browser, url) {
  const page = await open(browser, url, line(20, 1, 10_000));
  await runTo(page, 5000);
  await page.getByRole("button", { name: "Play", exact: true }).click();
  const speed = page.getByRole("slider", { name: "Speed" });
  const rows = [];
  for (const stop of [await speed.inputValue(), await speed.getAttribute("max")]) {
    await speed.fill(stop);
    await page.waitForTimeout(5000);
    await page.evaluate(() => window.frameTimes.splice(0));
    await page.waitForTimeout(15_000);
    const times = await page.evaluate(() => window.frameTimes);
    rows.push([0.5, 0.95, 1].map((share) => quantile(times, share)));
  }
  await page.close();
  return rows;
}

/**
 * Moves the timeline to places all over what has been run, and times each until its frame has been drawn.
 * It runs in the page.
 * @param {number} count
 */
async function scrub(count) {
  const timeline = document.querySelector(".timeline input");
  const [end, times] = [Number(timeline.value), []];
  for (let jump = 1; jump <= count; jump++) {
    timeline.value = String(Math.round(((jump * 0.618_034) % 1) * end));
    const start = performance.now();
    timeline.dispatchEvent(new Event("input", { bubbles: true }));
    do await new Promise(requestAnimationFrame);
    while (!document.querySelector(".transport .primary.play"));
    times.push(performance.now() - start);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  return times;
}

/**
 * Milliseconds to go to each of 60 moments of a run of ten million events.
 * @param {import("@playwright/test").Browser} browser
 * @param {string} url
 * @param {number} stations
 */
export async function seeks(browser, url, stations) {
  const page = await open(browser, url, line(stations, 0.9, 0));
  await runTo(page, Math.ceil(1.001e7 / (0.9 * (stations + 1))));
  const events = Number((await page.locator("#count").textContent()).replace(/\D/g, ""));
  if (events < 1e7) throw new Error(`only ${events} events were run`);
  const times = await page.evaluate(scrub, 60);
  await page.close();
  return [0.5, 0.95, 1].map((share) => quantile(times, share));
}
