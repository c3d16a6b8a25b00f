// Gives the built solver worker the order on standard input, in Chromium, and prints what it sent back.

import { text } from "node:stream/consumers";

import { chromium } from "@playwright/test";

import { launchOptions } from "../tests/browser/support/chromium.js";
import { serve } from "../tests/browser/support/server.js";

/**
 * Runs in the page. The clock starts once the worker has loaded.
 * @param {string} order
 * @returns {Promise<{ seconds: number, news: [number, string][] }>}
 */
function solve(order) {
  const worker = new Worker("./worker_loader.js?benchmark", { type: "module" });
  /** @type {[number, string][]} */
  const news = [];
  let started = 0;
  return new Promise((resolve, reject) => {
    worker.onerror = (event) => reject(new Error(event.message));
    worker.onmessage = ({ data }) => {
      const seconds = (performance.now() - started) / 1000;
      if (data.startsWith('{"Ready"')) {
        started = performance.now();
        worker.postMessage(order);
      } else if (data.startsWith('{"News"')) {
        news.push([seconds, data]);
      } else if (data.startsWith('{"Done"')) {
        resolve({ seconds, news });
      } else {
        reject(new Error(data));
      }
    };
  });
}

/**
 * Runs in the worker. Wasm memory never shrinks, so its size is also its peak.
 * @returns {Promise<number>}
 */
async function memorySize() {
  const bindings = await import(new URL("worker.js", location.href).href);
  return (await bindings.default()).memory.buffer.byteLength;
}

const order = await text(process.stdin);
const site = await serve();
const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.goto(site.url);
  const worker = page.waitForEvent("worker", (one) => one.url().endsWith("?benchmark"));
  const result = await page.evaluate(solve, order);
  console.log(JSON.stringify({ ...result, bytes: await (await worker).evaluate(memorySize) }));
} finally {
  await browser.close();
  await site.close();
}
