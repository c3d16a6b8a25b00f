import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });

export const goToStep = (page, name) => button(page.getByRole("navigation", { name: "Steps" }), name).click();

export const openTab = (page, name) => page.getByRole("tab", { name, exact: true }).click();

export const statusOf = (page) => page.getByRole("region", { name: "Result" });

export async function openExample(page) {
  await page.goto("./");
  await button(page, "Try an example").click();
  await expect(button(page, "Solve")).toBeVisible();
}

/** Solves a plan that is small enough to be proven. */
export async function solve(page) {
  await button(page, "Solve").click();
  await expect(statusOf(page).getByText("Proven best", { exact: true })).toBeVisible();
  await expect(button(page, "Solve")).toBeVisible();
}

/** Fails on any serious or critical fault that axe-core finds, in the light or the dark palette. */
export async function expectAccessible(page) {
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await new AxeBuilder({ page }).options({ resultTypes: ["violations"] }).analyze();
    const faults = violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
    expect(faults, `in the ${colorScheme} palette`).toEqual([]);
  }
}

/** Picks table files on the first screen and accepts them. Each is a path, or `{ name, mimeType, buffer }`. */
export async function importTables(page, files) {
  await page.getByLabel("Choose a file…").setInputFiles(files);
  await button(page, "Continue").click();
  await expect(button(page, "Solve")).toBeVisible();
}
