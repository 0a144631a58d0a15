import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const folders = (process.env.PATH ?? "").split(delimiter);

/** The first of these programs that is on the PATH. */
export function installed(...names) {
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The system's Chromium: the one that CHROMIUM names, or else the first on the PATH. */
export const launchOptions = {
  executablePath: process.env.CHROMIUM ?? installed("chromium", "chromium-browser", "google-chrome"),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
};
