// A zoom ends on something to see, and the way back is never blank.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathOf } from "./harness.js";

/** The share of the picture's pixels that differ clearly from its commonest shade. */
const variety = (page) =>
  page.locator("#picture").evaluate(async (image) => {
    await image.decode();
    const context = new OffscreenCanvas(image.naturalWidth, image.naturalHeight).getContext("2d");
    context.drawImage(image, 0, 0);
    const counts = new Map();
    const pixels = new Uint32Array(context.getImageData(0, 0, image.naturalWidth, image.naturalHeight).data.buffer);
    for (const pixel of pixels) counts.set(pixel & 0xf8f8f8, (counts.get(pixel & 0xf8f8f8) ?? 0) + 1);
    return 1 - Math.max(...counts.values()) / pixels.length;
  });

export async function everyFlatFigureHasADeepZoom(site) {
  const { page, button, commandHas, shoot } = await site.visit({ viewport: { width: 1120, height: 480 } });
  const { gallery } = JSON.parse(readFileSync(join(site.built, pathOf(site.built, "content.json")), "utf8"));
  const isStill = ({ source }) => !/\b(spin|zoom|morph|frame|grow|trace)\(/.test(source);
  for (const { title, name } of gallery.filter(isStill).filter(({ name }) => name.endsWith(".frac"))) {
    await button(title).click();
    await commandHas(name);
    if (await page.getByText("to orbit").isVisible()) continue;
    const { x, y, width, height } = await page.locator("#stage").boundingBox();
    const spots = name === "dragon.frac" ? [0.3, 0.4, 0.5, 0.6, 0.7] : [0.45];
    for (const spot of spots) {
      await page.mouse.move(x + spot * width, y + (0.25 + spot / 2) * height);
      await page.mouse.wheel(0, -5000);
      await commandHas(",1048576 ");
      await page.getByText("Drawing…").waitFor({ state: "hidden" });
      await shoot(`zoom-${name}-${spot}`);
      assert.ok(await page.getByRole("alert").isHidden(), name);
      assert.ok((await variety(page)) > 0.001, `${name} at ${spot}`);

      const shown = await button("Reset view").evaluate((reset) => (reset.click(), document.querySelector("#picture[src]")?.getBoundingClientRect().width));
      assert.equal(Math.round(shown), Math.round(width));
      await page.waitForFunction(() => !document.getElementById("command").value.includes("--close-up"));
    }
  }
}
