// Gives the built solver worker the order on standard input (in hex), in Chromium, and prints what it sent back.

import { text } from "node:stream/consumers";

import { chromium } from "@playwright/test";

import { launchOptions } from "../tests/browser/support/chromium.js";
import { serve } from "../tests/browser/support/server.js";

/**
 * Runs in the page. The clock starts once the worker has loaded.
 * @param {number[]} order
 * @returns {Promise<{ seconds: number, news: [number, number[]][] }>}
 */
function solve(order) {
  const [READY, NEWS, DONE] = [0, 1, 2];
  const worker = new Worker("./worker_loader.js?benchmark", { type: "module" });
  /** @type {[number, number[]][]} */
  const news = [];
  let started = 0;
  return new Promise((resolve, reject) => {
    worker.onerror = (event) => reject(new Error(event.message));
    worker.onmessage = ({ data }) => {
      const seconds = (performance.now() - started) / 1000;
      if (data[0] === READY) {
        started = performance.now();
        worker.postMessage(Uint8Array.from(order));
      } else if (data[0] === NEWS) {
        news.push([seconds, Array.from(data)]);
      } else if (data[0] === DONE) {
        resolve({ seconds, news });
      } else {
        reject(new Error(new TextDecoder().decode(data)));
      }
    };
  });
}

/**
 * Runs in the worker. Wasm memory never shrinks, so its size is also its peak.
 * @returns {Promise<number>}
 */
async function memorySize() {
  const { wasm } = await import(location.href);
  return wasm.memory.buffer.byteLength;
}

const order = Array.from(Buffer.from(await text(process.stdin), "hex"));
const site = await serve();
const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.goto(site.url);
  // A browser that has just been launched is still busy starting.
  await page.waitForTimeout(1500);
  const worker = page.waitForEvent("worker", (one) => one.url().endsWith("?benchmark"));
  const result = await page.evaluate(solve, order);
  console.log(JSON.stringify({ ...result, bytes: await (await worker).evaluate(memorySize) }));
} finally {
  await browser.close();
  await site.close();
}
