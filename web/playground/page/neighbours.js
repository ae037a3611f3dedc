// What the playground's other tabs have open. They tell one another, so nothing is stored for this.

const channel = new BroadcastChannel("frac-tabs");
const tab = Math.random();
/** @type {Map<number, string | undefined>} The key of the draft that each other tab shows. */
const theirs = new Map();
/** @type {string | undefined} */
let ours;

channel.onmessage = ({ data }) => {
  theirs.set(data.tab, data.key);
  if (data.isNew) channel.postMessage({ tab, key: ours });
};
const greet = () => channel.postMessage({ tab, key: ours, isNew: true });
greet();
addEventListener("pageshow", greet);
addEventListener("pagehide", () => channel.postMessage({ tab }));

/** @param {string | undefined} key The draft that this tab now shows. */
export function announce(key) {
  if (key !== ours) channel.postMessage({ tab, key });
  ours = key;
}

/** @param {string} key */
export const isShownElsewhere = (key) => [...theirs.values()].includes(key);
