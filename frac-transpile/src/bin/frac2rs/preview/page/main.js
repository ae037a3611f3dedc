// The preview's page: a viewer that follows the saves of one file.

import { run, stateAfter } from "./server.js";
import { setState, setTrouble, start } from "./viewer.js";

start(run);
for (let version = 0; ; ) {
  const news = await stateAfter(version).catch(() => undefined);
  version = news?.version ?? 0;
  if (news) {
    document.title = `${news.name} · FRAC`;
    setState(news);
  } else {
    setTrouble("The preview's server has gone. Start `frac2rs preview` again, and open the address that it gives.");
    await new Promise((resume) => setTimeout(resume, 1000));
  }
}
