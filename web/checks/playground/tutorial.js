// The tutorial on a desktop and on a phone, and the page by keyboard alone.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PHONE, ROOT } from "./harness.js";

export async function theTutorialCanBeFollowed(site) {
  const programs = [...readFileSync(join(ROOT, "docs/tutorial.md"), "utf8").matchAll(/```frac\n([^`]*)```/g)].map(([, source]) => source);
  for (const [device, options] of Object.entries({ desktop: {}, phone: { ...PHONE, colorScheme: "dark" } })) {
    const { page, tab, button, source, commandHas, printed, shoot } = await site.visit(options);
    await commandHas("lotus");
    await shoot(`${device}-0`);
    await tab("Tutorial");
    for (const [index, program] of programs.entries()) {
      assert.equal(await source(), program);
      if (program.includes("lefft")) await page.getByRole("button", { name: /^Fix/ }).waitFor();
      else if (program.includes("derive")) await printed("F\nF + F - - F + F");
      else await commandHas(program.includes("zoom(") ? "plant.gif" : "plant.png");
      await shoot(`${device}-${index + 1}`);
      assert.ok(await page.evaluate((width) => document.documentElement.scrollWidth <= width, page.viewportSize().width));
      await button("Next").click();
    }
    const [manual] = await Promise.all([page.waitForEvent("popup"), page.getByRole("link", { name: "Three dimensions" }).click()]);
    await manual.getByRole("heading", { name: "Three dimensions" }).waitFor();
    await page.context().close();
  }
}

export async function theKeyboardIsEnough(site) {
  const { page, editor, button, commandHas } = await site.visit();
  await commandHas("lotus");
  const tabTo = async (target, key = "Tab") => {
    for (let presses = 0; !(await target.evaluate((it) => it === document.activeElement)); presses++) {
      assert.ok(presses < 25, `${target} is out of reach`);
      await page.keyboard.press(key);
    }
  };
  await tabTo(button("A lotus"));
  await page.keyboard.press("End");
  await page.keyboard.press("Enter");
  await commandHas("terdragon");
  await tabTo(page.getByRole("tab", { name: "Tutorial" }), "Shift+Tab");
  await page.keyboard.press("Enter");
  await tabTo(button("Next"));
  await page.keyboard.press("Enter");
  await page.keyboard.press("Enter");
  await tabTo(editor);
  const fix = page.getByRole("button", { name: /^Fix/ });
  await fix.waitFor();
  await tabTo(fix);
  await page.keyboard.press("Enter");
  await page.keyboard.press("ControlOrMeta+Home");
  for (let presses = 0; presses < 6; presses++) await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ControlOrMeta+i");
  await page.locator(".hover").getByText("gram bend").waitFor();
  await tabTo(page.locator("#stage"));
  await page.keyboard.press("+");
  await page.locator("#zoom").getByText("2×").waitFor();
}
