// What a phone's small screen must keep in sight and in reach.

import assert from "node:assert/strict";
import { PHONE } from "./harness.js";

/** Whether the middle of an element is on the screen, with nothing over it. */
const isInSight = (target) =>
  target.evaluate((it) => {
    const { left, top, width, height } = it.getBoundingClientRect();
    return it.contains(document.elementFromPoint(left + width / 2, top + height / 2));
  });

export async function aPhoneKeepsThingsInSight(site) {
  const { page, editor, paste, button, commandHas, shoot } = await site.visit(PHONE);
  await commandHas("lotus");
  await editor.press("ControlOrMeta+End");
  await page.keyboard.type("func f() { prnt(1); }");
  const fix = page.getByRole("button", { name: /^Fix/ });
  await fix.waitFor();
  await shoot("phone-fix");
  assert.ok((await isInSight(fix)) && (await isInSight(editor.locator(".cm-lintRange-error").first())));
  await fix.click();
  await page.getByRole("alert").waitFor({ state: "hidden" });

  await page.getByText("Open the panel").click();
  await shoot("phone-panel");
  assert.ok(await isInSight(page.locator("#stage")));
  for (const control of await page.locator("button:visible, select:visible, input:visible, summary").all()) {
    const { width, height } = await control.boundingBox();
    assert.ok(Math.min(width, height) >= 44, `${await control.evaluate((it) => it.outerHTML)} is ${width} by ${height}`);
  }
  await page.locator("summary").click();

  await paste(`${"# A comment\n".repeat(40)}axiom: F\nF -> F+F-F-F+F\nangle: 90\n`);
  await button("Import").waitFor();
  await shoot("phone-offer");
  assert.ok(await isInSight(button("Import")));
}
