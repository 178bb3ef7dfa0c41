import { showReply } from "./answers.js";
import { playOffline } from "./offline.js";

/**
 * One scene of a lesson on a static site. Each move leads to another page, and answers are marked here.
 * @typedef {{key: string, right: boolean | null, reply: string}} MarkedOption
 * @typedef {{many: boolean, unfinished: string, options: MarkedOption[]}} MarkedRow
 * @typedef {{links: Record<string, string>, rows: MarkedRow[], hints: string[]}} Scene Replies and hints are markup.
 */

/** @type {Scene} */
const scene = JSON.parse(document.getElementById("scene")?.dataset.scene ?? "");
let hintsGiven = 0;

/**
 * What to say to an answer, or nothing if it is right.
 * @param {string[]} keys
 */
function objection(keys) {
  const chosen = (/** @type {MarkedRow} */ row) => row.options.filter((option) => keys.includes(option.key));
  const open = scene.rows.find((row) => !row.many && chosen(row).length !== 1);
  const faults = scene.rows.flatMap((row) => [
    ...chosen(row).filter((option) => option.right === false),
    ...row.options.filter((option) => row.many && option.right && !keys.includes(option.key)),
  ]);
  return open?.unfinished ?? faults[0]?.reply;
}

/** @param {string} markup */
function respond(markup) {
  const question = document.querySelector(".question");
  question?.querySelector(".reply")?.remove();
  question?.insertAdjacentHTML("beforeend", markup);
  showReply(document.body);
}

playOffline({
  act({ action, target }) {
    const fault = action === "answer" && objection(target.split(" "));
    if (fault) respond(fault);
    else if (action === "hint") respond(scene.hints[Math.min(hintsGiven++, scene.hints.length - 1)]);
    else if (action in scene.links) location.assign(scene.links[action]);
  },
  moved() {
    const opening = document.querySelector(".reply.right > span");
    if (opening && location.hash === "#right") opening.textContent = "Right.";
  },
});
