// Serves the built site under a sub-path, as a course page or GitHub Pages would.
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".json": "application/json",
  ".wasm": "application/wasm",
};
const DIST = new URL("../../dist/", import.meta.url);
const BASE = "/some/course/";

export const fileNames = () => readdirSync(DIST);
export const builtFile = (name) => readFileSync(new URL(name, DIST));

/** Resolves to the server and the site's address. `read` gives a file's content. */
export function serveSite(read = builtFile) {
  const server = createServer((request, response) => {
    const [path] = request.url.split("?");
    const name = path.startsWith(BASE) ? path.slice(BASE.length) || "index.html" : "";
    if (!fileNames().includes(name)) {
      response.writeHead(404).end();
      return;
    }
    response.writeHead(200, { "content-type": TYPES[extname(name)] }).end(read(name));
  });
  return new Promise((resolve) => {
    server.listen(0, "127.0.0.1", () =>
      resolve({ server, url: `http://127.0.0.1:${server.address().port}${BASE}` }),
    );
  });
}
