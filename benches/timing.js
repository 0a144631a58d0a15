// What the benchmarks share.

/**
 * @param {number[]} values
 * @param {number} share
 */
export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
}

/** Times every animation frame's script, with the rendering of the page that it sets off. It runs in the page. */
export function watchFrames() {
  const request = window.requestAnimationFrame;
  window.frameTimes = [];
  window.requestAnimationFrame = (callback) => {
    let start;
    const id = request((stamp) => {
      start = performance.now();
      callback(stamp);
    });
    // Yew works in microtasks, which are all done before the next callback of the same frame.
    request(() => start && window.frameTimes.push(performance.now() - start));
    return id;
  };
}
