import { AxeBuilder } from "@axe-core/playwright";
import { expect } from "@playwright/test";

/** @import { Locator, Page } from "@playwright/test" */

/** @type {(scope: Page | Locator, name: string) => Locator} */
export const button = (scope, name) => scope.getByRole("button", { name, exact: true });

/** @type {(page: Page, name: string) => Promise<void>} */
export const goToStep = (page, name) => button(page.getByRole("navigation", { name: "Steps" }), name).click();

/** @type {(page: Page, name: string) => Promise<void>} */
export const openTab = (page, name) => page.getByRole("tab", { name, exact: true }).click();

/** @type {(page: Page) => Locator} */
export const statusOf = (page) => page.getByRole("region", { name: "Result" });

/** @param {Page} page */
export async function openExample(page) {
  await page.goto("./");
  await button(page, "Try an example").click();
  await expect(button(page, "Solve")).toBeVisible();
}

/**
 * Solves a plan that is small enough to be proven.
 * @param {Page} page
 */
export async function solve(page) {
  await button(page, "Solve").click();
  await expect(statusOf(page).getByText("Proven best", { exact: true })).toBeVisible();
  await expect(button(page, "Solve")).toBeVisible();
}

/**
 * Fails on any serious or critical fault that axe-core finds, in the light or the dark palette.
 * @param {Page} page
 */
export async function expectAccessible(page) {
  for (const colorScheme of /** @type {const} */ (["dark", "light"])) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await new AxeBuilder({ page }).options({ resultTypes: ["violations"] }).analyze();
    const faults = violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
    expect(faults, `in the ${colorScheme} palette`).toEqual([]);
  }
}

/**
 * Picks table files on the first screen and accepts them.
 * @param {Page} page
 * @param {Parameters<Locator["setInputFiles"]>[0]} files
 */
export async function importTables(page, files) {
  await page.getByLabel("Choose a file…").setInputFiles(files);
  await button(page, "Continue").click();
  await expect(button(page, "Solve")).toBeVisible();
}
