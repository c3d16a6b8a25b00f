// Trunk's post-build hook. It turns Trunk's output into a release that is replaced as a whole:
//
//   index.html           with a content security policy, and a <base> that points at the folder
//   service-worker.js    with the list of the release's files
//   release-<hash>/      everything else, including the workers, whose names Trunk does not hash

import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";

const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "object-src 'none'",
  "base-uri 'self'",
  "form-action 'none'",
].join("; ");
const CHARSET = /<meta charset=[^>]*>/;
const LOADER = /<script type="?module"?[^>]*>([^<]+)<\/script>/;

/** @type {(name: string) => string} */
const source = (name) => readFileSync(new URL(`../src/offline/${name}`, import.meta.url), "utf8");

/** @type {(content: string | Buffer) => Buffer} */
const sha256 = (content) => createHash("sha256").update(content).digest();

/**
 * Moves Trunk's inline loader to a file, as the policy allows no inline script.
 * @param {string} dist
 * @param {string} page
 * @returns {string} The page that loads the file.
 */
function extractLoader(dist, page) {
  const loader = LOADER.exec(page)?.[1];
  if (!loader || !CHARSET.test(page)) throw new Error("index.html lacks Trunk's loader or a charset");
  writeFileSync(path.join(dist, "start.js"), `${loader}\n${source("register.js")}`);
  return page.replace(LOADER, '<script type="module" src="./start.js"></script>');
}

/**
 * @param {string} dist
 * @param {string} built Trunk's index.html.
 * @returns {void}
 */
function finish(dist, built) {
  const unplaced = extractLoader(dist, built);
  const entries = readdirSync(dist).filter((name) => name !== "index.html");
  const checksums = readdirSync(dist, { recursive: true, encoding: "utf8" })
    .filter((name) => name !== "index.html" && statSync(path.join(dist, name)).isFile())
    .sort()
    .map((name) => [name, `sha256-${sha256(readFileSync(path.join(dist, name))).toString("base64")}`]);
  const folder = `release-${sha256(unplaced + JSON.stringify(checksums)).toString("hex", 0, 6)}`;

  mkdirSync(path.join(dist, folder));
  for (const name of entries) renameSync(path.join(dist, name), path.join(dist, folder, name));
  const head = `<meta http-equiv="Content-Security-Policy" content="${POLICY}" /><base href="./${folder}/" />`;
  const page = unplaced.replace(CHARSET, (charset) => charset + head);
  writeFileSync(path.join(dist, "index.html"), page);

  /** @type {(isLater: boolean) => Record<string, string>} */
  const files = (isLater) =>
    Object.fromEntries(checksums.filter(([name]) => name.startsWith("workbook") === isLater));
  const release = JSON.stringify({ folder, page, first: files(false), later: files(true) });
  writeFileSync(
    path.join(dist, "service-worker.js"),
    `const RELEASE = ${release};\n${source("service-worker.js")}`,
  );
}

const dist = process.env.TRUNK_STAGING_DIR;
if (!dist) throw new Error("Trunk runs this script; build with scripts/build");
const built = readFileSync(path.join(dist, "index.html"), "utf8");
// `trunk serve` reloads the page through an inline script, and wants nothing cached.
if (!built.includes("__TRUNK_ADDRESS__")) finish(dist, built);
