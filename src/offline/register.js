// Starts the service worker. The build runs this once the app has started.

/** The workbook code is large and rarely needed at once, so it is fetched for offline use later. */
const WORKBOOK_DELAY_MS = 20_000;

/**
 * @param {ServiceWorkerContainer} workers
 * @returns {Promise<void>}
 */
async function register(workers) {
  const folder = new URL(document.baseURI).pathname.split("/").at(-2);
  /** @type {(all: boolean) => void} */
  const report = (all) => workers.controller?.postMessage({ folder, all });
  workers.onmessage = ({ data }) => data === "update" && dispatchEvent(new Event("chaos-week-update"));
  workers.oncontrollerchange = () => report(false);
  const registration = await workers.register("../service-worker.js", { updateViaCache: "none" });
  report(false);
  // A tab may stay open all week.
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden) registration.update().catch(() => undefined);
  });
  await workers.ready;
  const isReadOnly = document.querySelector("main.posted") !== null;
  if (!isReadOnly) setTimeout(() => report(true), WORKBOOK_DELAY_MS);
}

/**
 * Browsers withhold service workers from insecure hosts and where storage is blocked. The app then
 * works as long as it is online.
 * @returns {Promise<void>}
 */
export async function keepForOffline() {
  try {
    await register(navigator.serviceWorker);
  } catch (error) {
    console.info("Chaos Week will not work offline here:", error);
  }
}
