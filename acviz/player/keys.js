/** @type {Record<string, string>} */
const ACTIONS = {
  ArrowRight: "next",
  ArrowDown: "next",
  PageDown: "next",
  ArrowLeft: "previous",
  ArrowUp: "previous",
  PageUp: "previous",
  Home: "first",
  End: "last",
  " ": "play",
  Escape: "escape",
  d: "domains",
  f: "present",
  "+": "larger",
  "=": "larger",
  "-": "smaller",
};

const TYPING = "textarea, [contenteditable=true], input:not([type=range], [type=checkbox], [type=radio])";
const IDLE_FIELD = "[role=combobox]:not([aria-expanded=true]), [type=number]";
const OVERLAY = "[role=dialog], [role=menu], [role=listbox]";
const USES_ARROWS = "select, [type=radio], [role=radio], [role=slider], [role=tab]";

/**
 * A clicker sends only these keys, so they step from anywhere but text that is being typed.
 * @param {KeyboardEvent} event
 */
const fromClicker = (event) => event.key.startsWith("Page");

/**
 * Whether the element that has the focus needs this key for itself.
 * @param {Element} target
 * @param {KeyboardEvent} event
 */
function claims(target, event) {
  if (fromClicker(event)) return target.matches(TYPING) && !target.matches(IDLE_FIELD);
  if (target.closest(OVERLAY)) return true;
  if (event.key === "Escape") return false;
  if (target.matches(TYPING)) return true;
  if (event.key === " ") return Boolean(target.closest("button, a, summary, select, input:not([type=range])"));
  if (event.key.length === 1) return false;
  if (target.closest(USES_ARROWS)) return true;
  if (!target.matches(".stage :focus-visible")) return false;
  const sideways = /Left|Right/.test(event.key);
  return sideways ? target.scrollWidth > target.clientWidth + 1 : target.scrollHeight > target.clientHeight + 1;
}

/** @param {() => import("./player.js").Player | undefined} playerOnShow */
export function listenToKeys(playerOnShow) {
  /** @param {KeyboardEvent} event */
  function onKey(event) {
    const action = ACTIONS[event.key] ?? ACTIONS[event.key.toLowerCase()];
    if (!action || event.altKey || event.ctrlKey || event.metaKey || event.defaultPrevented) return;
    const player = playerOnShow();
    if (!player || claims(/** @type {Element} */ (event.composedPath()[0]), event)) return;
    player.perform(event.key === "PageDown" && !event.repeat ? "onward" : action);
    if (action !== "escape") event.preventDefault();
    if (fromClicker(event)) event.stopPropagation();
  }
  // Some of Streamlit's controls would keep the clicker's keys to themselves.
  window.addEventListener("keydown", (event) => fromClicker(event) && onKey(event), { capture: true });
  document.addEventListener("keydown", onKey);
}
