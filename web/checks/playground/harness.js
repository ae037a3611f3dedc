// What the playground's checks share: a web server for the built site, a browser, and ways to use the page.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { launchChromium } from "../chromium.js";

export const ROOT = join(import.meta.dirname, "../../..");
/** The site is served from here, and not from the top. */
const PATH = "/some/where%20else/";
/** There is no type for wasm, as on many plain hosts. */
const TYPES = { "": "text/html", ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".png": "image/png" };

export const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, isMobile: true, hasTouch: true };

/** The path of a file such as `main.js`, in a site that has it under a longer name. */
export const pathOf = (site, file) => `files/${readdirSync(join(site, "files")).find((name) => name.replace(/\.\w{12}\./, ".") === file)}`;

export async function start(site) {
  /** What a check has put in place of the site's files. */
  const replaced = new Map();
  const server = createServer((request, response) => {
    try {
      if (!request.url.startsWith(PATH)) throw new Error("outside the site");
      const file = request.url.slice(PATH.length);
      const bytes = replaced.get(file) ?? readFileSync(join(site, file || "index.html"));
      response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" }).end(bytes);
    } catch {
      faults.push(`the page asked for ${request.url}`);
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = `http://127.0.0.1:${server.address().port}${PATH}`;
  const browser = await launchChromium();
  const folder = mkdtempSync(join(tmpdir(), "frac-playground-"));
  const faults = [];

  return {
    address,
    built: site,
    replaced,
    faults,
    folder,
    /** A page in a browser that has never seen the site. */
    async visit(options = {}, fragment = "") {
      const permissions = ["clipboard-read", "clipboard-write"];
      const context = await browser.newContext({ viewport: { width: 1440, height: 860 }, permissions, ...options });
      context.setDefaultTimeout(60_000);
      context.on("weberror", (error) => faults.push(error.error()));
      context.on("request", (request) => {
        if (!request.url().startsWith(address) && !/^(blob|data):/.test(request.url())) faults.push(`a request for ${request.url()}`);
      });
      return openIn(context, address + fragment);
    },
    /** What frac2rs prints or writes for a program. */
    frac2rs(name, source, ...args) {
      writeFileSync(join(folder, name), source);
      return execFileSync(process.env.FRAC2RS, args, { cwd: folder, stdio: ["ignore", "pipe", "ignore"], maxBuffer: 1 << 28 });
    },
    closeServer() {
      server.close();
      server.closeAllConnections();
    },
    async stop() {
      await browser.close();
      this.closeServer();
      rmSync(folder, { recursive: true });
    },
  };
}

export async function openIn(context, address) {
  const page = await context.newPage();
  await page.goto(address);
  const editor = page.getByRole("textbox", { name: "Program", exact: true });
  const button = (name) => page.getByRole("button", { name, exact: true });
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  const download = async (name) => {
    const [file] = await Promise.all([page.waitForEvent("download"), button(name).click()]);
    return readFileSync(await file.path());
  };
  return {
    page,
    editor,
    button,
    clipboard,
    download,
    tab: (name) => page.getByRole("tab", { name }).click(),
    source: async () => String(await download("Save file")),
    command: () => page.locator("#command").inputValue(),
    commandHas: (text) => page.waitForFunction((text) => document.getElementById("command").value.includes(text), text),
    printed: (text) => page.waitForFunction((text) => document.getElementById("printed").textContent === text, text),
    shoot: (name) => page.screenshot({ path: join(ROOT, `target/screenshots/playground-${name}.png`) }),
    /** Pastes over all that the editor holds. */
    async paste(text) {
      await page.evaluate((text) => navigator.clipboard.writeText(text), text);
      await editor.press("ControlOrMeta+a");
      await editor.press("ControlOrMeta+v");
    },
  };
}
