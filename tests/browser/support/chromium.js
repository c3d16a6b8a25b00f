import { existsSync } from "node:fs";
import path from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const ON_MACOS = [
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
];

const onPath = (process.env.PATH ?? "")
  .split(path.delimiter)
  .flatMap((folder) => NAMES.map((name) => path.join(folder, name)));

/** $CHROMIUM, or an installed Chromium or Chrome, or else Playwright's own. */
export const launchOptions = {
  executablePath: process.env.CHROMIUM ?? [...onPath, ...ON_MACOS].find((file) => existsSync(file)),
  args: ["--disable-gpu", "--disable-quic"],
};
