// The road in Chromium: the vector ring beside a plain scalar loop, and the script time of a frame.
// Run it with scripts/bench-road.
import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { launchOptions } from "../tests/browser/chromium.js";
import { serveSite } from "../tests/browser/server.js";
import { quantile, watchFrames } from "./timing.js";

const PLAIN = new URL(
  "../target/wasm/wasm32-unknown-unknown/release/examples/plain_ring.wasm",
  import.meta.url,
);
const [SIZES, UPDATES, PASSES] = [[1e5, 1e6, 1e7], 6e8, 7];

/**
 * Nanoseconds for each car in each step: by size, by pass, the plain loop's and the vector ring's. It runs in the page.
 * @param {[number[], number[], number, number]} given
 * @returns {Promise<number[][][]>}
 */
async function race([bytes, sizes, updates, passes]) {
  const { default: load, road } = await import("./eventscope.js");
  await load();
  const plain = (await WebAssembly.instantiate(new Uint8Array(bytes))).instance.exports.plain_flow;
  const pair = (/** @type {number} */ cells, /** @type {number} */ steps) =>
    [() => plain(cells, cells / 5, 5, 0.5, steps), () => road({ cells, warmup: 0, steps }).flow].map(
      (run) => {
        const start = performance.now();
        if (Math.abs(run() - 0.295) > 0.02) throw new Error("the flow is wrong");
        return ((performance.now() - start) * 1e6) / ((steps * cells) / 5);
      },
    );
  // Short calls first, so that both are optimised.
  for (let call = 0; call < 30; call++) {
    pair(1e4, 2000);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  const timings = Array.from({ length: passes }, () =>
    sizes.map((cells) => pair(cells, (5 * updates) / cells)),
  );
  return sizes.map((_, size) => timings.map((pass) => pass[size]));
}

const { server, url } = await serveSite();
const browser = await chromium.launch(launchOptions);
const open = () => browser.newPage({ viewport: { width: 1366, height: 768 }, locale: "en-GB" });

const track = await open();
await track.goto(`${url}icon.svg`);
const timings = await track.evaluate(race, [[...readFileSync(PLAIN)], SIZES, UPDATES, PASSES]);
const median = (/** @type {number[]} */ values) => Number(quantile(values, 0.5).toPrecision(3));
console.table(
  timings.map((pairs, size) => ({
    cells: SIZES[size],
    "plain, ns": median(pairs.map(([plain]) => plain)),
    "vector, ns": median(pairs.map(([, vector]) => vector)),
    ratio: median(pairs.map(([plain, vector]) => plain / vector)),
  })),
);

const page = await open();
await page.addInitScript(watchFrames);
await page.goto(`${url}#/road/long-ring`);
for (const density of ["0.13", "0.5"]) {
  await page.getByRole("slider", { name: "Density" }).fill(density);
  await page.waitForTimeout(20_000);
  await page.evaluate(() => window.frameTimes.splice(0));
  await page.waitForTimeout(15_000);
  const frames = await page.evaluate(() => window.frameTimes);
  const [middle, high, most] = [0.5, 0.95, 1].map((share) => quantile(frames, share).toFixed(1));
  console.log(
    `100,000 cells at ${density}, ${frames.length} frames: median ${middle} ms, 95% ${high} ms, most ${most} ms`,
  );
}
await browser.close();
server.close();
