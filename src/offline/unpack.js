// Fetches a wasm program that the build has packed.

import { XzReadableStream } from "xz-decompress";

/**
 * @param {string} name A file in the release's folder.
 * @returns {Promise<ArrayBuffer>}
 */
export async function unpack(name) {
  const response = await fetch(new URL(name, import.meta.url));
  if (!response.ok || !response.body) throw new Error(`${name} could not be loaded: ${response.status}`);
  return new Response(new XzReadableStream(response.body)).arrayBuffer();
}
