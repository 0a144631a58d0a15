import load, { __Assistant as Assistant } from "./eventscope.js";

/** @type {Promise<Assistant>} */
let loading;

// The first message is the compiled module, and the rest are requests.
addEventListener("message", async (/** @type {MessageEvent<WebAssembly.Module | string>} */ { data }) => {
  if (typeof data !== "string") {
    loading = load({ module_or_path: data }).then(() => new Assistant());
    return;
  }
  try {
    const assistant = await loading;
    assistant.accept(data);
    while (assistant.isBusy()) {
      const reply = assistant.work();
      if (reply) postMessage(reply);
    }
  } catch (error) {
    postMessage(JSON.stringify({ Failed: String(error) }));
  }
});
