/** The paths of the files that the page loads, which are named by their content. The site's build defines it. */
declare const FILES: Record<"content" | "runtime" | "wasm" | "worker", string>;
