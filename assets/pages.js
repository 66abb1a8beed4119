// Every page works without this script. It adds live updates, tooltips and a word while a form is at work.

const LIVE_EVERY_MS = 2_000;
const LIVE_PATIENCE_MS = 30_000;
const LOST = "The server does not answer, so this may be out of date. Trying again.";
const status = document.getElementById("status");

/** Swapping would take away the focus, a selection or something that the reader has opened. */
function isInUse(region) {
  const selection = getSelection();
  return (
    region.querySelector(":focus-visible, details[open]") ||
    (!selection.isCollapsed && region.contains(selection.anchorNode))
  );
}

async function updateRegions(regions) {
  const signal = AbortSignal.timeout(LIVE_PATIENCE_MS);
  // Built from its parts, since fetch refuses an address that has a password in it.
  const reply = await fetch(location.origin + location.pathname + location.search, {
    headers: { "x-live": "1" },
    signal,
  });
  if (!reply.ok) throw new Error(reply.statusText);
  const fresh = new DOMParser().parseFromString(await reply.text(), "text/html");
  for (const region of regions) {
    const replacement = fresh.getElementById(region.id);
    if (replacement && replacement.innerHTML !== region.innerHTML && !isInUse(region))
      region.replaceChildren(...replacement.childNodes);
  }
}

async function keepLive(regions) {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, LIVE_EVERY_MS));
    if (document.hidden) continue;
    try {
      await updateRegions(regions);
      if (status.textContent === LOST) status.textContent = "";
    } catch {
      status.textContent = LOST;
    }
  }
}

function addTooltips(map) {
  const tip = Object.assign(document.createElement("div"), { className: "tooltip", role: "tooltip", hidden: true });
  document.body.append(tip);
  // The browser's own tooltip comes late, and never for a keyboard.
  for (const title of map.querySelectorAll("a > title")) {
    title.parentNode.setAttribute("aria-label", title.textContent);
    title.remove();
  }
  const show = ({ target, clientX, clientY }) => {
    const link = target.closest("a");
    tip.hidden = !link;
    if (!link) return;
    const box = link.getBoundingClientRect();
    tip.textContent = link.getAttribute("aria-label");
    const left = Math.min((clientX ?? box.right) + 12, innerWidth - tip.offsetWidth - 20);
    tip.style.left = `${Math.max(4, left) + scrollX}px`;
    tip.style.top = `${(clientY ?? box.bottom) + scrollY + 12}px`;
  };
  const hide = () => {
    tip.hidden = true;
  };
  map.addEventListener("pointermove", show);
  // Moving the focus may scroll the map from under the pointer, which must not take the focus's tooltip away.
  map.addEventListener("pointerleave", () => {
    const focused = map.querySelector("a:focus");
    if (focused && !tip.hidden) show({ target: focused });
    else hide();
  });
  map.parentNode.addEventListener("focusin", show);
  map.parentNode.addEventListener("focusout", hide);
  addEventListener("keydown", ({ key }) => key === "Escape" && hide());
}

addEventListener("submit", ({ target }) => {
  status.textContent = target.dataset.busy ?? "Working… The page will follow.";
});
addEventListener("pageshow", () => {
  status.textContent = "";
});

const regions = document.querySelectorAll("[data-live]");
if (regions.length > 0 && new URLSearchParams(location.search).get("live") !== "off") keepLive(regions);
for (const map of document.querySelectorAll(".map svg")) addTooltips(map);
if (matchMedia("(max-width: 48rem)").matches)
  for (const fold of document.querySelectorAll("[data-fold]")) fold.open = false;
