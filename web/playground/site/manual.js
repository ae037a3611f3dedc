// The manual as web pages, so that the tutorial's links lead somewhere.

import { cpSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Marked } from "marked";

export const ROOT = join(import.meta.dirname, "../../..");

/**
 * A page's Markdown as HTML. A link to a file outside the manual becomes plain text, since the site has no
 * such file.
 * @param {string} markdown
 * @param {string} folder The way to the manual from where the HTML will stand.
 */
export function render(markdown, folder) {
  return new Marked({
    renderer: {
      // These are the anchors that GitHub makes, which the manual's links use.
      heading({ tokens, depth, text }) {
        const id = text.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-");
        return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      link({ href, tokens }) {
        const words = this.parser.parseInline(tokens);
        if (href.startsWith("../")) return words;
        return `<a href="${href.replace(/^([\w-]+)\.md/, `${folder}$1.html`)}">${words}</a>`;
      },
    },
  }).parse(markdown, { async: false });
}

/**
 * Writes the pages and their pictures.
 * @param {string} folder
 * @param {string} icon
 * @param {string} style These two are paths from the top of the site.
 */
export function writeManual(folder, icon, style) {
  const docs = join(ROOT, "docs");
  mkdirSync(folder, { recursive: true });
  for (const pictures of ["gallery", "figures"]) cpSync(join(docs, pictures), join(folder, pictures), { recursive: true });
  // The README lists the pages in their order.
  const readme = readFileSync(join(ROOT, "README.md"), "utf8");
  const listed = [...readme.slice(readme.indexOf("## The manual")).matchAll(/\[([^\]]+)\]\(docs\/([\w-]+)\.md\)/g)];
  const contents = listed.map(([, title, page]) => `<a href="${page}.html">${title}</a>`).join("");
  for (const file of readdirSync(docs).filter((name) => name.endsWith(".md"))) {
    const markdown = readFileSync(join(docs, file), "utf8");
    const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${markdown.slice(2, markdown.indexOf("\n"))} · FRAC</title>
<link rel="icon" href="../${icon}"><link rel="stylesheet" href="../${style}">
<body class="prose"><nav><a href="../"><b>Open the playground</b></a>${contents}</nav>
<main>${render(markdown, "")}</main>`;
    writeFileSync(join(folder, file.replace(/md$/, "html")), page);
  }
}
