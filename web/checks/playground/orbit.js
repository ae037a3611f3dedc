// A figure in 3D follows the hand, and a stepped one can be scrubbed.

import assert from "node:assert/strict";

/** The box round all that differs from the corner of a screenshot of the stage, as shares of the stage. */
async function inkedBox(page) {
  const shot = await page.locator("#stage").screenshot({ style: "#panel, #doings { display: none }" });
  return page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    const { width, height } = image;
    const context = new OffscreenCanvas(width, height).getContext("2d");
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, width, height);
    let box = [1, 1, 0, 0];
    for (let y = 4; y < height - 4; y++) {
      for (let x = 4; x < width - 4; x++) {
        if (data[4 * (y * width + x) + 2] > 200) continue;
        box = [Math.min(box[0], x / width), Math.min(box[1], y / height), Math.max(box[2], x / width), Math.max(box[3], y / height)];
      }
    }
    return box;
  }, [...shot]);
}

/** Goes on stirring the mouse about one spot while `look` runs, so that the picture does not come back. */
async function whileMoving(page, [x, y], look) {
  await page.evaluate(([x, y]) => {
    let step = 0;
    const move = () => document.getElementById("stage").dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, clientX: x + (step++ % 2) / 20, clientY: y }));
    window.stirring = setInterval(move, 30);
  }, [x, y]);
  await page.locator("#light-mesh.shown").waitFor();
  const seen = await look();
  await page.evaluate(() => clearInterval(window.stirring));
  return seen;
}

const POST = `gram post = {
    angle: 90, heading: 90, thickness: 0.3, perspective: 40, color: 'sienna', init: 'F(4) & F(3) + ball',
    rules: { 'ball' -> { move(2); color('green'); dot(1); } },
}
main() { draw(post, 0); print('post'); }`;

export async function aMeshStandsInWhileTheHandMoves(site) {
  const { page, paste, printed, commandHas, button, shoot } = await site.visit();
  await commandHas("lotus");
  await page.locator("#light-mesh[data-triangles]").waitFor({ state: "attached" });
  await page.evaluate(() => delete document.getElementById("light-mesh").dataset.triangles);
  await paste(POST);
  await printed("post");
  await page.locator("#light-mesh[data-triangles]").waitFor({ state: "attached" });

  const { x, y } = await page.locator("#stage").boundingBox();
  await page.mouse.move(x + 200, y + 200);
  await page.mouse.down();
  await page.mouse.move(x + 80, y + 240, { steps: 8 });
  const moving = await whileMoving(page, [x + 80, y + 240], () => shoot("orbit").then(() => inkedBox(page)));
  await page.mouse.up();
  await commandHas("--view 7");
  await page.waitForFunction(() => getComputedStyle(document.getElementById("light-mesh")).opacity === "0");
  const resting = await inkedBox(page);
  assert.ok(moving.every((edge, at) => Math.abs(edge - resting[at]) < 0.01), `the figure jumps from ${moving} to ${resting}`);

  // A close-up of the ball stays on it.
  await button("Reset view").click();
  await page.waitForFunction(() => !document.getElementById("command").value.includes("--view"));
  const isGreenInTheMiddle = () =>
    page.locator("#picture").evaluate(async (image) => {
      await image.decode();
      const context = new OffscreenCanvas(1, 1).getContext("2d");
      context.drawImage(image, -image.naturalWidth / 2, -image.naturalHeight / 2);
      const [red, green] = context.getImageData(0, 0, 1, 1).data;
      return green > 2 * red;
    });
  const ball = await page.locator("#picture").evaluate((image) => {
    const [width, height] = [image.naturalWidth, image.naturalHeight];
    const context = new OffscreenCanvas(width, height).getContext("2d");
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, width, height);
    const green = [...Array(width * height).keys()].filter((at) => data[4 * at + 1] > 2 * data[4 * at] + 20);
    const mean = (part) => green.reduce((sum, at) => sum + part(at), 0) / green.length;
    return [width / 2 - mean((at) => at % width), height / 2 - mean((at) => Math.floor(at / width))];
  });
  await page.mouse.move(x + 300, y + 400);
  await page.mouse.down({ button: "right" });
  await page.mouse.move(x + 300 + ball[0], y + 400 + ball[1]);
  await page.mouse.up({ button: "right" });
  await commandHas("--close-up");
  for (let press = 0; press < 3; press++) await page.locator("#stage").press("ArrowLeft");
  await commandHas("--view -15,");
  assert.ok(await isGreenInTheMiddle());
}

export async function aSteppedGramHasAScrubberAndOnlyChanceASeed(site) {
  const { page, paste, printed, commandHas, button } = await site.visit();
  await commandHas("lotus");
  const scrubber = page.getByRole("slider", { name: "Generation" });
  assert.deepEqual([await scrubber.isVisible(), await button("Another seed").isVisible()], [false, false]);
  await button("Topiary").or(page.getByRole("button", { name: /topiary/i })).first().click();
  await commandHas("topiary");
  await scrubber.fill("4");
  await commandHas("--depth 4 ");
  assert.ok(await button("Another seed").isVisible());

  // This takes so many symbols that earlier generations are shown on the way.
  await page.evaluate(() => {
    window.pictures = 0;
    document.getElementById("picture").addEventListener("load", () => window.pictures++);
  });
  await paste(`gram g = { angle: 1, init: 'A', rules: { 'A' -> 'F + A', 'F' < 'A' -> 'A' } } main() { draw(g, 1500); print('slow'); }`);
  await printed("slow");
  await page.waitForFunction(() => !document.getElementById("command").value.includes("--depth") && window.pictures >= 3);
}

export async function anEditWhileAMeshIsMadeDropsTheDepth(site) {
  const { page, paste, printed, commandHas, command } = await site.visit();
  await commandHas("lotus");
  await paste(POST);
  await printed("post");
  await page.locator("#light-mesh[data-triangles]").waitFor({ state: "attached" });

  // From now on, a mesh is asked for and never comes.
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (request) {
      if (request.query?.includes("mesh=")) window.awaitsMesh = true;
      else post.call(this, request);
    };
  });
  await page.getByRole("spinbutton", { name: "Depth" }).fill("2");
  await commandHas("--depth 2");
  await page.waitForFunction(() => window.awaitsMesh);
  await paste(`gram g = { angle: 60, init: 'F', rules: { 'F' -> 'F+F--F+F' } } main() { draw(g, 4); print('other'); }`);
  await printed("other");
  assert.doesNotMatch(await command(), /--depth/);
}
