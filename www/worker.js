/** @typedef {{ script: string, main: WebAssembly.Module, pages: WebAssembly.Module }} Program */

/** @type {Promise<import("./eventscope.js").__Assistant>} */
let loading;

/**
 * Given the page's own modules, a worker neither fetches nor compiles them again.
 * @param {Program} program
 */
async function loadAssistant({ script, main, pages }) {
  /** @type {typeof import("./eventscope.js")} */
  const { default: load, __Assistant: Assistant } = await import(script);
  await WebAssembly.instantiate(pages, { __wasm_split: await load({ module_or_path: main }) });
  return new Assistant();
}

// The first message is the program, and the rest are requests.
addEventListener("message", async (/** @type {MessageEvent<Program | string>} */ { data }) => {
  try {
    if (typeof data !== "string") loading = loadAssistant(data);
    const assistant = await loading;
    if (typeof data === "string") assistant.accept(data);
    while (assistant.isBusy()) {
      const reply = assistant.work();
      if (reply) postMessage(reply);
    }
  } catch (error) {
    postMessage(JSON.stringify({ Failed: String(error) }));
  }
});
