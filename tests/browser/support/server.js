import { hash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import path from "node:path";

/** The built page: $DIST, or dist/. */
export const DIST = path.resolve(process.env.DIST ?? "dist");

const SUB_PATH = "/camp/chaos-week/";

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * Serves a folder as a plain static host would, from a sub-path on a free loopback port.
 * @param {string} folder
 * @returns {Promise<{ url: string, sent: Buffer[], close: () => Promise<void> }>}
 */
export async function serve(folder = DIST) {
  /** @type {Buffer[]} */
  const sent = [];
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://127.0.0.1");
    const file = path.join(folder, pathname.slice(SUB_PATH.length) || "index.html");
    const body = pathname.startsWith(SUB_PATH) ? await readFile(file).catch(() => null) : null;
    if (!body) return response.writeHead(404).end();
    const etag = `"${hash("sha1", body)}"`;
    if (request.headers["if-none-match"] === etag) return response.writeHead(304, { etag }).end();
    sent.push(body);
    return response
      .writeHead(200, { etag, "content-type": TYPES[path.extname(file)] ?? "text/plain" })
      .end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(null)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const close = async () => {
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
  };
  return { url: `http://127.0.0.1:${port}${SUB_PATH}`, sent, close };
}
