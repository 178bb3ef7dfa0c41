import { inflated } from "./gzip.js";
import { listenToKeys } from "./keys.js";
import { Player } from "./player.js";

/**
 * @typedef {object} Packed
 * @property {import("./player.js").Show} show
 * @property {import("./player.js").Settings} settings
 * @property {number[]} strides how far each frame's step is from the one before
 * @property {number[][]} ahead for each grain and frame, how far the next stop is
 * @property {number[][]} behind
 * @property {Record<string, {pieces: string[], changes: (number[] | null)[]}>} tracks see export/packing.py
 * @property {number} step
 *
 * @typedef {Omit<import("./player.js").Host, "fetchWindow">} OfflineHost
 */

/**
 * @param {string} base64
 * @returns {Promise<Packed>}
 */
function unpack(base64) {
  return inflated(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
}

/**
 * @param {Packed} packed
 * @returns {import("./frames.js").FrameWindow} every frame that there is
 */
function wholeWindow({ strides, ahead, behind, tracks }) {
  let step = 0;
  /** @type {import("./frames.js").SentFrame[]} */
  const frames = strides.map((stride, i) => {
    step += stride;
    return { step, after: ahead.map((by) => step + by[i]), before: behind.map((by) => step - by[i]), changes: {} };
  });
  let unseen = 0;
  for (const [name, { changes }] of Object.entries(tracks)) {
    const first = unseen;
    changes.forEach((change, i) => {
      if (change) frames[i].changes[name] = change.map((index) => (index < 0 ? unseen++ : first + index));
    });
  }
  return { asked: 0, centre: 0, pieces: Object.values(tracks).flatMap((track) => track.pieces), frames };
}

/**
 * A notebook's cell is narrow and of fixed height, so the wide layout is scaled down to it.
 * @param {HTMLElement} page
 */
function keepFitted(page) {
  const fit = () => (page.style.scale = String(window.innerWidth / page.offsetWidth));
  window.addEventListener("resize", fit);
  fit();
}

/**
 * @param {HTMLElement} root
 * @param {OfflineHost} host
 */
async function startPlayer(root, host) {
  const packed = await unpack(root.dataset.show ?? "");
  const { show, settings, step } = packed;
  const sent = wholeWindow(packed);
  const held = sent.frames.map((frame) => frame.step);
  const player = new Player(root, show, settings, {
    // Nothing can be fetched, so a step that the page does not hold leads to the next one that it does.
    fetchWindow: (asked) => {
      const centre = held.find((other) => other >= asked) ?? show.steps;
      player.playhead.receive({ asked, centre, pieces: [], frames: [] });
    },
    ...host,
  });
  for (const button of player.all("[data-set=grain]")) {
    if (!show.grains.includes(button.getAttribute("value") ?? "")) button.remove();
  }
  const followAddress = () => player.seek(Number(/[#?&]step=(\d+)/.exec(location.hash + location.search)?.[1] ?? step));
  player.playhead.receive(sent);
  followAddress();
  window.addEventListener("hashchange", followAddress);
  listenToKeys(() => player);
}

/** @param {OfflineHost} host */
export function playOffline(host) {
  const root = /** @type {HTMLElement} */ (document.getElementById("player"));
  if (root.parentElement?.matches(".fitted")) keepFitted(root.parentElement);
  startPlayer(root, host).catch((error) => {
    root.textContent = `This page is damaged, or the browser is too old for it (${error}).`;
  });
}
