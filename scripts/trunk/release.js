// Turns the built page into a release that is replaced as a whole:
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

/** @type {(name: string) => string} */
const source = (name) => readFileSync(new URL(`../../src/offline/${name}`, import.meta.url), "utf8");

/** @type {(content: string | Buffer) => Buffer} */
const sha256 = (content) => createHash("sha256").update(content).digest();

/**
 * @param {string} dist
 * @returns {void}
 */
export function makeRelease(dist) {
  const unplaced = readFileSync(path.join(dist, "index.html"), "utf8");
  if (!CHARSET.test(unplaced)) throw new Error("index.html lacks a charset, which the policy has to follow");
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
