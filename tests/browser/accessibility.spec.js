import { button, expectAccessible, goToStep, openExample, openTab } from "./support/app.js";
import { expect, test } from "./support/fixtures.js";
import { cell, choose, nameOn, readTimetable, solveExample } from "./support/schedule.js";

async function checkDialog(page) {
  await expect(page.getByRole("dialog")).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toBeHidden();
}

async function checkEveryTab(page, check) {
  for (const name of await page.getByRole("tab").allTextContents()) {
    await openTab(page, name);
    await check(page);
  }
}

test("the first screen and every editor pass axe-core", async ({ page }) => {
  await page.goto("./");
  await expect(button(page, "Try an example")).toBeVisible();
  await expectAccessible(page);
  await openExample(page);
  await cell(page, 0, 0).click();
  await checkDialog(page);
  await checkEveryTab(page, expectAccessible);
  await openTab(page, "Classes");
  await button(page, "Any slot").first().click();
  await checkDialog(page);
  await openTab(page, "Settings");
  await page.getByRole("textbox", { name: "Max size of every class" }).fill("7");
  await goToStep(page, "Schedule");
  await expect(page.getByRole("status", { name: "Problems" }).getByRole("button").first()).toBeVisible();
  await expectAccessible(page);
});

test("every view of a schedule, broken rules included, passes axe-core", async ({ page }) => {
  await solveExample(page);
  await expectAccessible(page);
  const [first] = await readTimetable(page);
  await nameOn(page, first, first.students[0]).click();
  await button(page, "Why not another class?").click();
  await expect(button(page, "Do it").first()).toBeVisible();
  await checkDialog(page);

  await openTab(page, "Compare");
  await button(page, "Keep this schedule").click();
  await openTab(page, "Timetable");
  await nameOn(page, first, first.name).click();
  await choose(page, "Move to", "Friday");
  await expectAccessible(page);
  await button(page, "Make this change").click();
  await checkEveryTab(page, expectAccessible);
});

test("the keyboard solves, and the arrow keys go through the tabs", async ({ page }) => {
  await openExample(page);
  await button(page, "Solve").press("Enter");
  await expect(page.getByText("Proven best")).toBeVisible();
  await expect(button(page, "Solve")).toBeFocused();
  for (const [key, name] of [
    ["Tab", "Timetable"],
    ["ArrowRight", "Students"],
    ["End", "Compare"],
  ]) {
    await page.keyboard.press(key);
    await expect(page.getByRole("tab", { name, selected: true })).toBeFocused();
    await expect(page.getByRole("tabpanel", { name })).toBeVisible();
  }
});

test("on a phone, no view is wider than the screen", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await solveExample(page);
  const fits = async () =>
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
  await openTab(page, "Compare");
  await button(page, "Keep this schedule").click();
  await checkEveryTab(page, fits);
  await goToStep(page, "Data");
  await checkEveryTab(page, fits);
});
