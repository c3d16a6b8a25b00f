// Fetches a wasm program that the build has packed.

import { XzReadableStream } from "xz-decompress";

/**
 * @param {URL} url
 * @param {RequestCache} cache
 * @returns {Promise<ArrayBuffer>}
 */
async function load(url, cache) {
  const response = await fetch(url, { cache });
  if (!response.ok || !response.body) throw new Error(`${url} could not be loaded: ${response.status}`);
  return new Response(new XzReadableStream(response.body)).arrayBuffer();
}

/**
 * A release's files never change, so any cached copy that unpacks will do.
 * @param {string} name A file in the release's folder.
 * @returns {Promise<ArrayBuffer>}
 */
export function unpack(name) {
  const url = new URL(name, import.meta.url);
  return load(url, "force-cache").catch(() => load(url, "reload"));
}
