/** Lets the picture answer the question on the stage. An option's `data-pick` is the name of what picks it. */

/** @param {HTMLElement} root */
const pickers = (root) => /** @type {HTMLInputElement[]} */ ([...root.querySelectorAll("[data-pick]")]);

/**
 * Marks what can be clicked, and what has been.
 * @param {HTMLElement} root
 */
export function markPicks(root) {
  if (!root.classList.contains("guided")) return;
  const options = pickers(root);
  for (const drawn of root.querySelectorAll(".picture [data-name], .entry")) {
    const own = options.filter((option) => option.dataset.pick === drawn.getAttribute("data-name"));
    drawn.toggleAttribute("data-pickable", own.length > 0);
    drawn.toggleAttribute("data-picked", own.some((option) => option.checked && option.type === "checkbox"));
  }
}

/**
 * Where several rows offer the name, it goes to the first that has no answer yet.
 * @param {HTMLElement} root
 * @param {string} name
 */
export function pick(root, name) {
  const own = pickers(root).filter((option) => option.dataset.pick === name);
  (own.find((option) => !option.closest("fieldset")?.querySelector(":checked")) ?? own.at(-1))?.click();
}

/**
 * What a clicker does where a lesson pauses: it shows the answer, and then goes on.
 * @param {HTMLElement} root
 */
export function moveOnward(root) {
  if (root.querySelector(".question fieldset")) return "reveal";
  return root.querySelector(".moves .primary")?.getAttribute("data-action");
}

/**
 * Scrolls to the tutor's last reply, and to the buttons under it if both fit.
 * @param {HTMLElement} root
 */
export function showReply(root) {
  const reply = [...root.querySelectorAll(".tutor .reply")].at(-1);
  if (reply) for (const part of [root.querySelector(".moves"), reply]) part?.scrollIntoView({ block: "nearest" });
}

/**
 * The keys of the ticked boxes.
 * @param {Element | null} form
 */
export const ticked = (form) => [...(form?.querySelectorAll(":checked") ?? [])].map((box) => box.getAttribute("value")).join(" ");
