// The preview's page: a viewer that follows the saves of one file.

import { run, sourceAfter } from "./server.js";
import { Viewer } from "./viewer.js";

const viewer = new Viewer(run);
for (let version = 0; ; ) {
  const source = await sourceAfter(version).catch(() => undefined);
  version = source?.version ?? 0;
  if (source) {
    document.title = `${source.name} · FRAC`;
    viewer.tell({ kind: "edited", source });
  } else {
    viewer.tell({ kind: "lost", why: "The preview's server has gone. Start `frac2rs preview` again, and open the address that it gives." });
    await new Promise((resume) => setTimeout(resume, 1000));
  }
}
