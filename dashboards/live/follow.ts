// Runs in the browser, as it is, so it imports nothing. It keeps the page current, which works without it too.

const EVERY_MS = 2000;
const PATIENCE_MS = 20_000;
/** How far from a point a click or a finger may land. */
const REACH_PX = 22;

const partsOf = (page: Document): Element[] => [...(page.querySelector("main")?.children ?? [])];

const notice = Object.assign(document.createElement("div"), { id: "notice", role: "alert", hidden: true });
document.body.prepend(notice);
let freshAt = new Date();

function warn(text: string): void {
  notice.textContent = `${text} This is how things stood at ${freshAt.toLocaleTimeString()}; trying again.`;
  notice.hidden = false;
}

/** Changes only what differs, so that focus, selections and scrolled tables stay as the reader left them. */
function update(old: Element, fresh: Element): void {
  if (old.isEqualNode(fresh)) return;
  const [olds, news] = [[...old.childNodes], [...fresh.childNodes]];
  const isAlike = olds.length === news.length && old.cloneNode().isEqualNode(fresh.cloneNode());
  if (!isAlike || old instanceof SVGElement) return old.replaceWith(fresh);
  olds.forEach((node, k) => {
    const other = news[k];
    if (node instanceof Element && other instanceof Element) update(node, other);
    else if (!node.isEqualNode(other)) node.replaceWith(other);
  });
}

async function refresh(): Promise<void> {
  const response = await fetch(location.href, { signal: AbortSignal.timeout(PATIENCE_MS) });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (response.status >= 500) return warn("Pullin cannot read its database.");
  const [olds, news] = [partsOf(document), partsOf(page)];
  if (olds.length === news.length) olds.forEach((old, k) => update(old, news[k]));
  else document.querySelector("main")?.replaceChildren(...news);
  document.title = page.title;
  [freshAt, notice.hidden] = [new Date(), true];
}

async function follow(): Promise<void> {
  if (!document.hidden) await refresh().catch(() => warn("Pullin does not answer."));
  setTimeout(follow, EVERY_MS);
}
setTimeout(follow, EVERY_MS);

// Points crowd at a limit, where the link on top is not the one that was meant.
document.addEventListener("click", (event) => {
  const chart = event.target instanceof Element && event.target.closest(".chart");
  const isPlainClick = event.detail > 0 && !event.ctrlKey && !event.metaKey && !event.shiftKey;
  if (!chart || !isPlainClick) return;
  let nearest = { distance: REACH_PX, href: "" };
  for (const link of chart.querySelectorAll("a")) {
    const { x, y, width, height } = link.getBoundingClientRect();
    const distance = Math.hypot(x + width / 2 - event.clientX, y + height / 2 - event.clientY);
    if (distance < nearest.distance) nearest = { distance, href: link.getAttribute("href") ?? "" };
  }
  if (!nearest.href) return;
  event.preventDefault();
  location.assign(nearest.href);
});

export {};
