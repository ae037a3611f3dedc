// The gallery and the tutorial's steps, from the manual and the examples.

/** @import { Content } from "../page/guide.js" */
import { readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT, render } from "./manual.js";

/** The example that a first visit opens on. */
const OPENING = "lotus.frac";

/** @param {string} path */
const read = (path) => readFileSync(join(ROOT, path), "utf8");

/**
 * The gallery's page gives its programs in order, with their titles. The other examples follow.
 */
export function gallery() {
  const titled = [...read("docs/gallery.md").matchAll(/\[([^\]]+)\]\(\.\.\/(examples\/gallery\/[^)]+)\)/g)].map(([, title, path]) => ({ title, path }));
  const others = ["examples/curves", "examples/siblings"].flatMap((folder) =>
    readdirSync(join(ROOT, folder)).sort().map((file) => ({ title: file, path: `${folder}/${file}` })),
  );
  const all = [...titled, ...others].map(({ title, path }) => ({ title, name: basename(path), source: read(path) }));
  return all.sort((one, other) => Number(other.name === OPENING) - Number(one.name === OPENING));
}

/**
 * A step for each section of the tutorial, with the introduction in the first. A section's program goes into
 * the editor and is drawn there, so its text and its figure are left out, as is what only a terminal can do.
 * @returns {Content["steps"]}
 */
export function steps() {
  const page = read("docs/tutorial.md").replace(/<!-- terminal -->.*?<!-- \/terminal -->/gs, "");
  const [introduction, ...sections] = page.replace(/^# .*/, "").split(/^## /m);
  return sections.map((section, index) => {
    const [title] = section.split("\n");
    const [block, source] = section.match(/^```frac\n(.*?)^```$/ms) ?? [""];
    const prose = section.slice(title.length).replace(block, "").replace(/^<img .*/gm, "");
    const html = render((index === 0 ? introduction : "") + prose, "manual/").replaceAll("<a ", '<a target="_blank" ');
    return { title, html, text: source === undefined ? undefined : { name: "plant.frac", source } };
  });
}
