import { copyAddress } from "./clipboard.js";
import { Cursor } from "./cursor.js";
import { revealIn, Zoom } from "./zoom.js";

/**
 * One part of the Problem page: the text editor, the grid of pairs or the preview.
 * @typedef {object} Part
 * @property {string} id changes when the markup must replace what is on show
 * @property {string} markup
 * @property {number | null} fault the line of the text that could not be read
 *
 * @typedef {object} PartComponent
 * @property {Part} data
 * @property {ShadowRoot} parentElement
 * @property {(name: string, value: unknown) => void} setStateValue
 */

const MS_AFTER_TYPING = 450;

/** @type {WeakMap<HTMLElement, PartComponent>} */
const components = new WeakMap();
/** @type {HTMLElement | null} */
let preview = null;
let chosenView = "";

/**
 * @param {HTMLElement} part
 * @param {string} selector
 */
const all = (part, selector) => /** @type {HTMLElement[]} */ ([...part.querySelectorAll(selector)]);

/**
 * @param {HTMLElement} editor
 * @param {(text: string) => void} send
 */
function wireEditor(editor, send) {
  const area = /** @type {HTMLTextAreaElement} */ (editor.querySelector("textarea"));
  const gutter = all(editor, ".gutter")[0];
  let timer = 0;
  const number = () => {
    gutter.textContent = Array.from(area.value.split("\n"), (_, i) => i + 1).join("\n");
  };
  const flush = () => {
    if (timer) send(area.value);
    window.clearTimeout(timer);
    timer = 0;
  };
  area.addEventListener("input", () => {
    number();
    window.clearTimeout(timer);
    timer = window.setTimeout(flush, MS_AFTER_TYPING);
  });
  area.addEventListener("blur", flush);
  area.addEventListener("scroll", () => editor.style.setProperty("--scrolled", `${area.scrollTop}px`));
  // Streamlit cannot see that these keys go to a text box, and would take r and c as its shortcuts.
  for (const kind of ["keydown", "keyup"]) area.addEventListener(kind, (event) => event.stopPropagation());
  number();
}

/**
 * Every box is sent each time, so that no click is lost when they come faster than the answers.
 * @param {HTMLElement} grid
 * @param {(ticks: boolean[]) => void} send
 */
function wirePairs(grid, send) {
  new Cursor(grid, (box) => revealIn([], box));
  grid.addEventListener("click", (event) => {
    const box = /** @type {Element} */ (event.target).closest(".pair");
    if (!box) return;
    box.ariaPressed = String(box.ariaPressed !== "true");
    send(all(grid, ".pair").map((each) => each.ariaPressed === "true"));
  });
}

/** @param {HTMLElement} part */
function wirePreview(part) {
  preview = part;
  const pictures = all(part, ".picture");
  const zooms = pictures.map((picture) => new Zoom(picture));
  new Cursor(part, (item) => revealIn(zooms, item));
  const showView = () => {
    const shown = pictures.find((picture) => picture.dataset.views === chosenView) ?? pictures[0];
    for (const picture of pictures) picture.hidden = picture !== shown;
    for (const button of all(part, "[data-set]")) {
      button.ariaPressed = String(button.getAttribute("value") === shown.dataset.views);
    }
  };
  part.addEventListener("click", (event) => {
    const button = /** @type {Element} */ (event.target).closest("button");
    if (button?.dataset.set) {
      chosenView = button.value;
      showView();
    } else if (button?.dataset.action) {
      for (const zoom of zooms) zoom.press(button.dataset.action);
    }
  });
  showView();
}

/** @param {MouseEvent} event */
function onCopyLink(event) {
  const button = /** @type {Element} */ (event.target).closest?.(".copy-link");
  if (!preview?.isConnected || !(button instanceof HTMLElement)) return;
  // The player's script outlives its page, and would answer too.
  event.stopPropagation();
  copyAddress(button);
}

document.addEventListener("click", onCopyLink, { capture: true });

/**
 * Streamlit calls this again on every change of data. What the user is editing stays as it is.
 * @param {PartComponent} component
 */
export default function mount(component) {
  const root = /** @type {HTMLElement} */ (component.parentElement.querySelector(".acviz"));
  const { id, markup, fault } = component.data;
  const inPlace = components.get(root)?.data.id === id;
  components.set(root, component);
  root.style.setProperty("--fault", String(fault ?? -1));
  if (inPlace) return;

  root.innerHTML = markup;
  const part = /** @type {HTMLElement} */ (root.firstElementChild);
  /** @param {unknown} content */
  const send = (content) => components.get(root)?.setStateValue("edit", { id, content });
  if (part.matches(".editor")) wireEditor(part, send);
  else if (part.matches(".pairs")) wirePairs(part, send);
  else wirePreview(part);
}
