import { button, goToStep, openExample, solve } from "./support/app.js";
import { expect, test } from "./support/fixtures.js";
import { downloadFrom, linkNamed, openSample } from "./support/plans.js";

/** Gives the text that the layout prints, and its number of A4 sheets. */
async function print(page, layout) {
  await page.evaluate(() => (window.print = () => (window.printed = true)));
  await button(page, layout).click();
  expect(await page.evaluate(() => window.printed)).toBe(true);
  await page.emulateMedia({ media: "print" });
  const text = await page.locator("body").innerText();
  const pdf = await page.pdf({ format: "A4", preferCSSPageSize: true });
  await page.emulateMedia({ media: "screen" });
  return { text, sheets: pdf.toString("latin1").match(/\/Type \/Page\b/g).length };
}

test("each layout prints the schedule alone, with names as text", async ({ page }) => {
  await openSample(page);
  await goToStep(page, "Share");
  for (const [layout, expected] of [
    ["Wall timetable", /^Sample week\s+Monday\s+=1\+1\s+Eli\s+<b>Al<\/b>\s+Knots/],
    ["Class rosters", /Knots\s+Monday · Dana\s+Zoë Ñandú\s+美玲/],
    ["Teachers’ weeks", /Dana\s+Monday\s+Knots\s+Zoë Ñandú, 美玲\s+Tuesday\s+Tilings & <Towers> with Eli/],
    ["Student cards", /^<b>Al<\/b>\s+Sample week\s+Monday\s+=1\+1 with Eli/],
  ]) {
    const { text, sheets } = await print(page, layout);
    expect(text.trim()).toMatch(expected);
    expect(text).not.toMatch(/Chaos Week|link/);
    expect(sheets).toBe(1);
  }
  await page.getByLabel("Put a QR code on each card").check();
  await print(page, "Student cards");
  await expect(page.locator("#printout svg")).toHaveCount(3);
});

test("a camp's wall timetable fits on one sheet", async ({ page }) => {
  await openExample(page);
  await solve(page);
  await goToStep(page, "Share");
  expect((await print(page, "Wall timetable")).sheets).toBe(1);
});

test("the schedule, the workbook and everyone's links download", async ({ page }) => {
  await openSample(page);
  const firstLink = await linkNamed(page, "Personal link");
  const csv = await downloadFrom(page, button(page, "Schedule as CSV"));
  expect(csv.name).toBe("Sample week.csv");
  expect(csv.bytes.toString()).toMatch(/^\uFEFF.*Zoë Ñandú/s);
  expect(csv.bytes.toString()).not.toMatch(/[,\n]"?=/);
  const workbook = await downloadFrom(page, button(page, "Excel workbook"));
  expect([workbook.name, workbook.bytes.toString("latin1", 0, 2)]).toEqual(["Sample week.xlsx", "PK"]);
  const links = await downloadFrom(page, button(page, "Download everyone’s links"));
  const rows = links.bytes.toString().trim().split(/\r?\n/);
  expect([rows.length, rows[1]]).toEqual([7, `<b>Al</b>,Student,${firstLink}`]);
});
