/**
 * The part of the Export menu that needs the browser: it reports where the player is, and shows the embed link.
 * @typedef {{parentElement: HTMLElement, setStateValue: (name: string, value: unknown) => void}} MenuPart
 */

const MS_BETWEEN_LOOKS = 400;

/** @returns {HTMLElement | undefined} */
function findStage() {
  const stages = [...document.querySelectorAll("div")].map((host) => host.shadowRoot?.querySelector(".stage[data-step]"));
  return /** @type {HTMLElement | undefined} */ (stages.find(Boolean));
}

/**
 * @param {HTMLElement} holder
 * @param {string} name
 */
function field(holder, name) {
  const text = Object.assign(document.createElement("input"), { readOnly: true });
  text.addEventListener("focus", () => text.select());
  const label = document.createElement("label");
  label.append(name, text);
  holder.append(label);
  return text;
}

/** @param {MenuPart} part */
export default function mount({ parentElement, setStateValue }) {
  const holder = /** @type {HTMLElement} */ (parentElement.querySelector(".embedding"));
  holder.replaceChildren();
  const link = field(holder, "Embed link: the player without navigation");
  const frame = field(holder, "HTML for a course page");

  function look() {
    const { step, view, grain } = findStage()?.dataset ?? {};
    const address = new URL(location.href);
    address.searchParams.set("embedded", "1");
    if (step) address.searchParams.set("step", step);
    if (link.value !== address.href) {
      link.value = address.href;
      const source = address.href.replaceAll("&", "&amp;");
      frame.value = `<iframe src="${source}" title="acviz" width="100%" height="680" allowfullscreen style="border:0"></iframe>`;
    }
    const position = `${step} ${view} ${grain}`;
    // A player that is running would have the file made again at every step.
    const playing = findStage()?.querySelector('[aria-label="Pause"]');
    if (playing instanceof HTMLElement) playing.click();
    if (step && holder.dataset.told !== position) {
      holder.dataset.told = position;
      setStateValue("position", { step: Number(step), view, grain });
    }
  }

  look();
  const timer = window.setInterval(look, MS_BETWEEN_LOOKS);
  return () => window.clearInterval(timer);
}
