// Leaves Simulate and Road running at top speed, and prints their memory each minute. An argument gives the minutes.
import { chromium } from "@playwright/test";
import { launchOptions } from "../tests/browser/chromium.js";
import { serveSite } from "../tests/browser/server.js";

/** Runs in the page. Starting the program a second time gives back the one that is running. */
async function wasmMemorySize() {
  const script = performance.getEntriesByType("resource").find(({ name }) => name.includes("eventscope.js"));
  const { memory } = await (await import(script.name)).default();
  return memory.buffer.byteLength;
}

/** @param {import("@playwright/test").Page} page */
async function usage(page) {
  const tools = await page.context().newCDPSession(page);
  await tools.send("HeapProfiler.collectGarbage");
  const wasmBytes = await page.evaluate(wasmMemorySize);
  const { usedSize } = await tools.send("Runtime.getHeapUsage");
  const { nodes, jsEventListeners } = await tools.send("Memory.getDOMCounters");
  await tools.detach();
  const [wasmSize, scriptSize] = [wasmBytes, usedSize].map((bytes) => (bytes / 2 ** 20).toFixed(1));
  const clock = await page.locator("#clock").textContent();
  return `at ${clock}: wasm ${wasmSize} MB, scripts ${scriptSize} MB, ${nodes} nodes, ${jsEventListeners} listeners`;
}

/** @param {string} address */
async function runFlatOut(address) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: "en-GB" });
  await page.goto(`${url}#/${address}`);
  const speed = page.getByRole("slider", { name: "Speed", exact: true });
  await speed.fill(await speed.getAttribute("max"));
  if (address === "simulate") await page.getByRole("button", { name: "Keep going" }).click();
  return { address, page };
}

const { server, url } = await serveSite();
const browser = await chromium.launch(launchOptions);
try {
  const runs = [await runFlatOut("simulate"), await runFlatOut("road")];
  for (let minute = 1; minute <= Number(process.argv[2] ?? 10); minute++) {
    await new Promise((resolve) => setTimeout(resolve, 60_000));
    for (const { address, page } of runs) console.log(`${minute} min, ${address} ${await usage(page)}`);
  }
} finally {
  await browser.close();
  server.close();
}
