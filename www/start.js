try {
  const { default: load, __mount: mount } = await import("./eventscope.js");
  await load();
  mount(/** @type {HTMLElement} */ (document.getElementById("app")));
} catch (error) {
  document.getElementById("failure-detail")?.append(String(error));
  document.getElementById("failure")?.removeAttribute("hidden");
}

export {};
