// Makes Trunk's output small. The wasm is packed with xz, which is a quarter smaller than gzip and
// needs nothing from the host. Scripts and styles are bundled, and no script is left inline.

import { execFile } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

import { build } from "esbuild";

const LOADER = /<script type="module"[^>]*>[^<]+<\/script>/;
const PRELOADS = /<link rel="(module)?preload"[^>]*>/g;
const STYLES = /\s*<link rel="stylesheet" href="\.\/([^"]+)"[^>]*>/g;
// The decoder reserves the whole dictionary, and knows only this checksum.
const XZ_FLAGS = ["--check=crc32", "--lzma2=preset=9e,dict=2MiB,pb=0"];

/** @type {(name: string) => string} */
const source = (name) => JSON.stringify(fileURLToPath(new URL(`../../src/offline/${name}`, import.meta.url)));

/** @type {(program: string) => string} */
const loader = (program) => `
  import init from "./${program}.js";
  import { unpack } from ${source("unpack.js")};
  export const wasm = await init({ module_or_path: unpack("${program}_bg.wasm.xz") });`;

/**
 * @param {string} file
 * @param {"speed" | "size"} aim
 * @returns {Promise<void>}
 */
async function packWasm(file, aim) {
  const run = promisify(execFile);
  await run(process.execPath, [fileURLToPath(new URL("optimise.js", import.meta.url)), file, aim]);
  await run("xz", [...XZ_FLAGS, file]);
}

/**
 * @param {string} dist
 * @returns {Promise<void>}
 */
export async function pack(dist) {
  /** @type {(name: string) => string} */
  const inDist = (name) => path.join(dist, name);
  const page = readFileSync(inDist("index.html"), "utf8");
  const programs = readdirSync(dist).flatMap((name) => /^(.+)_bg\.wasm$/.exec(name)?.[1] ?? []);
  const app = programs.find((program) => program.startsWith("app"));
  const styles = [...page.matchAll(STYLES)].map(([, name]) => name);
  if (!app || !LOADER.test(page)) throw new Error("Trunk's output lacks the app or its loader");

  /** @type {Record<string, string>} */
  const entries = {
    "style.css": styles.map((name) => `@import "./${name}";`).join(""),
    "start.js": `${loader(app)} import { keepForOffline } from ${source("register.js")}; keepForOffline();`,
  };
  for (const program of programs) {
    if (program !== app) entries[`${program}_loader.js`] = loader(program);
  }
  await Promise.all(
    programs.map((program) =>
      packWasm(inDist(`${program}_bg.wasm`), program === "worker" ? "speed" : "size"),
    ),
  );
  for (const [name, text] of Object.entries(entries)) writeFileSync(inDist(name), text);
  await build({
    entryPoints: Object.keys(entries).map(inDist),
    outdir: dist,
    allowOverwrite: true,
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    external: ["*.svg"],
  });
  for (const name of [...styles, ...programs.map((program) => `${program}.js`)]) rmSync(inDist(name));

  const head = `<link rel="stylesheet" href="./style.css" />
    <link rel="preload" href="./${app}_bg.wasm.xz" as="fetch" crossorigin />
    <script type="module" src="./start.js"></script>`;
  writeFileSync(inDist("index.html"), page.replace(PRELOADS, "").replace(STYLES, "").replace(LOADER, head));
}
