// The conductor's buttons and keys, and the lock on them.

import { byId, make, typed, write } from "./dom.js";
import { command } from "./link.js";
import { on, set, state } from "./state.js";

const HOLD_MS = 700;

/** A key does nothing while a text is being typed, and does not repeat when it is held.
 * @param {string} key as in `KeyboardEvent.key` @param {() => void} act */
export function shortcut(key, act) {
  addEventListener("keydown", (event) => {
    const target = event.target instanceof Element ? event.target : null;
    const typing =
      target?.closest("input, select, textarea, #editor") && !target.closest("#source");
    // Shift decides a letter's case, so that Caps Lock can't turn a harmless key into Stop.
    const letter = event.shiftKey ? event.key.toUpperCase() : event.key.toLowerCase();
    const pressed = event.key.length === 1 ? letter : event.key;
    if (pressed !== key || typing || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (!event.repeat) act();
  });
}

export function transport() {
  const status = () => state.frame.status;
  /** @type {[string, string, () => void][]} */
  const controls = [
    ["start", "S", () => command("start")],
    ["stop", "X", () => command("stop")],
    ["previous", "ArrowLeft", () => command("previous")],
    ["pause", " ", () => command(status().state === "paused" ? "resume" : "pause")],
    ["next", "ArrowRight", () => command("next")],
    ["mute", "m", () => command("mute", status().muted ? 0 : 1)],
    ["panic", "p", () => command("panic")],
    ["step", ".", () => command("step")],
  ];
  for (const [id, key, act] of controls) {
    byId(id).onclick = act;
    shortcut(key, act);
  }
  // A button that kept the focus would be pressed again by the space bar.
  addEventListener("click", (event) => {
    if (event.detail > 0 && document.activeElement instanceof HTMLButtonElement)
      document.activeElement.blur();
  });
  on(["frame", "role"], () => {
    byId("transport").hidden = state.role !== "conductor";
    write("pause-word", status().state === "paused" ? "Resume" : "Pause");
    byId("mute").setAttribute("aria-pressed", String(status().muted));
    typed("step", HTMLButtonElement).disabled = status().state !== "paused";
  });
  goTo();
  lock();
}

function goTo() {
  const where = typed("where", HTMLInputElement);
  shortcut("g", () => where.focus());
  where.onkeydown = (event) => {
    if (event.key === "Escape") where.blur();
  };
  byId("goto").onsubmit = (event) => {
    event.preventDefault();
    const word = where.value.trim();
    if (word) command("goto", /^\d+$/.test(word) ? Number(word) : word);
    where.value = "";
    where.blur();
  };
  on(["piece"], () => {
    const labels = state.piece.events.flatMap((event) => event.labels);
    byId("labels").replaceChildren(...labels.map((label) => make("option", "", label)));
  });
}

/** One touch locks, but only a long one unlocks. */
function lock() {
  const key = byId("lock");
  let timer = 0;
  key.onpointerdown = () => {
    if (state.locked) timer = setTimeout(() => set({ locked: false }), HOLD_MS);
    else set({ locked: true });
  };
  key.onpointerup = key.onpointerleave = key.onpointercancel = () => clearTimeout(timer);
  key.oncontextmenu = (event) => event.preventDefault();
  key.onclick = (event) => {
    if (event.detail === 0) set({ locked: !state.locked });
  };
  shortcut("L", () => set({ locked: !state.locked }));
  on(["locked"], () => {
    key.setAttribute("aria-pressed", String(state.locked));
    write("lock-word", state.locked ? "Hold to unlock" : "Lock");
  });
}
