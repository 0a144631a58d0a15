import load, { __Assistant as Assistant } from "./eventscope.js";

const loading = load().then(() => new Assistant());

addEventListener("message", async (/** @type {MessageEvent<string>} */ { data }) => {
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
