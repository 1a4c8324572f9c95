// @ts-check
// Moving through the steps with the buttons, the keys, the slider, or a number after `#` in the address.

const slider = /** @type {HTMLInputElement} */ (byId("slider"));
/** The steps that have been taken, and the earlier entries that the reader has asked to see. */
let [position, extraEntries] = [0, 0];

/**
 * Where each button leads.
 * @type {Record<string, () => number>}
 */
const MOVES = {
  first: () => 0,
  back: () => Math.max(0, position - 1),
  next: () => Math.min(moments.length, position + 1),
  last: () => moments.length,
};

/**
 * The button that each key stands for. A presenter's remote control sends Page Up and Page Down.
 * @type {Record<string, string | undefined>}
 */
const KEYS = { Home: "first", ArrowLeft: "back", PageUp: "back", ArrowRight: "next", PageDown: "next", End: "last" };

/** @type {(wanted: number) => void} */
function goTo(wanted) {
  [position, extraEntries] = [Math.max(0, Math.min(moments.length, wanted)), 0];
  draw(position, extraEntries);
  byId("scroller").scrollTop = byId("scroller").scrollHeight;
  slider.value = `${position}`;
  slider.setAttribute("aria-valuetext", byId("position").textContent ?? "");
  // A button that is really disabled would lose the keyboard's focus.
  for (const [id, move] of Object.entries(MOVES)) byId(id).setAttribute("aria-disabled", `${move() === position}`);
}

function followAddress() {
  goTo(parseInt(location.hash.slice(1), 10) || 0);
}

for (const [id, move] of Object.entries(MOVES)) byId(id).addEventListener("click", () => goTo(move()));
slider.addEventListener("input", () => goTo(slider.valueAsNumber));
byId("earlier").addEventListener("click", () => {
  extraEntries += MORE_LISTED;
  draw(position, extraEntries);
  if (byId("earlier").hidden) byId("scroller").focus();
});
document.addEventListener("keydown", (event) => {
  const button = KEYS[event.key];
  if (!button || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  // In the dictionary, the keys for paging scroll it.
  if (event.target === byId("scroller") && !event.key.startsWith("Arrow")) return;
  event.preventDefault();
  goTo(MOVES[button]());
});
window.addEventListener("hashchange", followAddress);

slider.max = `${moments.length}`;
drawHeading();
followAddress();
