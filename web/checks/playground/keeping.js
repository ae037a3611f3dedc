// Links, drafts, and a visit with no network.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync, inflateSync } from "node:zlib";
import { openIn, pathOf } from "./harness.js";

/** A link as the manual describes it, made with no help from the page. */
const linkTo = (header, source) => `#v1.${deflateSync(`${JSON.stringify(header)}\n${source}`).toString("base64url")}`;
const program = (word) => `double bend = slider(60, 0, 90);
gram koch = { angle: bend, init: 'F', view: [0, 10], rules: { 'F' -> 'F+F--F+F' } }
main() { print('${word}'); random(); draw(koch, 1); spin(koch, 3); }`;

/** People have links like these. Add one for each new format, and never change one. */
const RELEASED = [
  {
    fragment:
      "#v1.eJw1z0Fqg0AYBeC9p_h5KyW_Msba0pF06Q26EhejjmaIjjKaZiEeKOfIxYqW7t6DBx9vhVWDhsTt9Yxap2owfox-QK6Ye9NoN0MWBSptG_BbGqVlyWicehjbQZ4ZjZ6W65FmrRvID0bdj7P-niALEZ1TFlHKcRSXjNFVZoEsEsFxWjJad-DJtnnNeK96TbtDF_qj_XfBJJg-RZB5nVMD3cb6ShdaSdmu1_KYMxlrFknIweTuvZ4lrXuj8IuQn_IwzE85aKPNG5SxfkArTc7YxUdr3LzQ64kgo_2UvwNMcZBR58b_mgQZbb-uXFjy",
    command: /^frac2rs run ké.frac --size \d+x\d+ --only 2 --depth 2 --seed 7 --set bend=45.5 --view 30,15 --close-up 0.25,0.5,1.1 --still 3 -o/,
    printed: "first é",
  },
];

export async function everyReleasedLinkOpens(site) {
  for (const { fragment, command: expected, printed: word } of RELEASED) {
    const { command, printed } = await site.visit({}, fragment);
    await printed(word);
    assert.match(await command(), expected);
  }
}

export async function theAddressIsTheProgram(site) {
  const { page, paste, printed, button, clipboard, command, commandHas } = await site.visit();
  const word = "<img src=x onerror=alert(1)> 🌿";
  await paste(program(word));
  await page.getByRole("slider", { name: "bend" }).fill("70");
  await button("Another seed").click();
  await page.locator("#stage").press("ArrowLeft");
  await commandHas("--view");
  await button("Copy link").click();
  await page.locator("#share[data-done]").waitFor();
  const link = await clipboard();
  await page.waitForURL((url) => url.href === link);
  const stored = String(inflateSync(Buffer.from(link.split("#v1.")[1], "base64url")));
  assert.equal(stored.slice(stored.indexOf("\n") + 1), program(word));

  const other = await site.visit({}, new URL(link).hash);
  await other.printed(word);
  await other.commandHas("--only 1");
  assert.equal(await other.command(), await command());
  assert.equal(await other.page.locator("img[src=x]").count(), 0);
  await page.reload();
  await printed(word);
  await commandHas("--only 1");
  assert.equal(await command(), await other.command());
}

export async function nothingWritesOverWork(site) {
  const { page, editor, paste, printed, tab } = await site.visit();
  await paste(program("mine"));
  await page.reload();
  await printed("mine");

  await page.goto(site.address + linkTo({ name: "gift.frac", view: {} }, program("theirs")));
  await printed("theirs");
  const second = await openIn(page.context(), site.address);
  await second.printed("mine");
  await second.page.close();
  await editor.press("ControlOrMeta+End");
  await page.keyboard.type(" // An edit.");
  await page.getByRole("button", { name: "An oak" }).click();
  await page.goBack();
  await editor.getByText("// An edit.").waitFor();
  await tab("Your work");
  assert.equal(await page.getByRole("listitem").count(), 2);
  await page.getByRole("button", { name: /^lotus.frac/ }).click();
  await printed("mine");
  await page.getByLabel("Name of this program").fill("my koch");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: /^my koch.frac/ }).waitFor();
  assert.equal(await page.getByRole("listitem").count(), 2);
}

export async function aBadLinkGetsAMessage(site) {
  const { page, paste, printed, button } = await site.visit();
  await paste(program("mine"));
  const header = { name: "a.frac", view: {} };
  const good = linkTo(header, program("theirs"));
  const cases = [
    [good.slice(0, -3), "damaged"],
    [`${good.slice(0, 60)}${good[60] === "A" ? "B" : "A"}${good.slice(61)}`, "damaged"],
    ["#%zz<b>", "damaged"],
    [linkTo({ name: "../a.frac" }, ""), "damaged"],
    [linkTo(null, ""), "damaged"],
    [good.replace("v1", "v2"), "newer"],
    [linkTo(header, " ".repeat((4 << 20) + 1)), "4 MiB"],
    [linkTo(header, " ".repeat(200 << 20)), "4 MiB"],
  ];
  for (const [fragment, message] of cases) {
    await page.goto(site.address + fragment);
    await page.locator("#notice").getByText(message).waitFor();
    await printed("mine");
    await button("Close").click();
  }
  const nonsense = { sliders: [["bend", 1e9], ["gone", 1], 7], drawing: 9, depth: "1 --work 9", closeUp: [0, 0, -1], orbit: {} };
  await page.goto(site.address + linkTo({ ...header, view: nonsense }, program("theirs")));
  await printed("theirs");
  await page.waitForFunction(() => /--size \w+ --only 1 -o/.test(document.getElementById("command").value));
}

export async function aDeployMixesNoBuilds(site) {
  const { page, commandHas, tab, download } = await site.visit();
  await commandHas("lotus");
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  // The next build has another runtime and another title. Its host goes on serving the old page.
  const [old, next] = [pathOf(site.built, "runtime.json"), pathOf(site.built, "content.json")];
  const script = readFileSync(join(site.built, "offline.js"), "utf8");
  const digestOf = (file) => script.split(file)[1].match(/sha256-[^"]+/)[0];
  const changed = script.replace(digestOf(old), digestOf(next)).replace(old, "files/next.json").replace(/hash:"/, "$&next").replace("<header>", "<header data-next>");
  site.replaced.set("offline.js", changed).set(old, "gone");
  const deploy = () =>
    page.evaluate(async () => {
      const registration = await (await navigator.serviceWorker.getRegistration()).update();
      const worker = registration.installing;
      while (!["activated", "redundant"].includes(worker.state)) await new Promise((resume) => (worker.onstatechange = resume));
      return worker.state;
    });
  site.replaced.set("files/next.json", "a stale file");
  assert.equal(await deploy(), "redundant");
  site.replaced.set("files/next.json", readFileSync(join(site.built, next)));
  assert.equal(await deploy(), "activated");

  await tab("Rust");
  assert.ok((await download("Download as a Cargo project")).includes("src/lib.rs"));
  await page.reload();
  await page.locator("header[data-next]").waitFor();
}

/** It closes the server, so it comes last. */
export async function itWorksOffline(site) {
  const { page, commandHas } = await site.visit();
  await commandHas("lotus");
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  site.closeServer();
  await page.context().setOffline(true);
  const later = await openIn(page.context(), site.address + linkTo({ name: "a.frac" }, program("offline")));
  await later.printed("offline");
  const thumbnail = later.page.getByRole("button", { name: "terdragon.ls" });
  await thumbnail.click();
  await later.commandHas("terdragon");
  await thumbnail.locator("img").evaluate((image) => image.decode());
}
