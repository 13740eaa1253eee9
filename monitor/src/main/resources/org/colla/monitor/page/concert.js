// The concert view: the place in the piece and the health checks, readable from a metre away.

import { byId, counted, list, make, typed, write } from "./dom.js";
import { onShown, position, state } from "./state.js";

/** A label such as `measure12` or `m12_2`, which names a bar and is no cue. */
const BAR = /^(?:measure|mesure|bar|m)[-_]?(\d+)(?:_\d+)?$/i;

/** @typedef {{name: string, number: number, at: number}} Sign */
/** @typedef {{name: string, level: "good" | "idle" | "warn" | "alarm", text: string}} Check */

/** @type {Sign[]} */
let cues = [];
/** @type {Sign[]} */
let bars = [];

export function concertView() {
  const health = list(byId("health"), (check) => check.name, healthRow);
  onShown("concert", ["piece"], readLabels);
  onShown("concert", ["piece", "past"], () => {
    drawTempi();
    drawCourse();
  });
  onShown("concert", ["frame"], () => {
    showPlace();
    showCue();
    health(checks());
  });
}

function readLabels() {
  const signs = state.piece.events.flatMap((event, index) =>
    event.labels.map((name) => ({ name, number: index + 1, at: event.at })),
  );
  bars = signs.filter((sign) => BAR.test(sign.name));
  cues = signs.filter((sign) => !BAR.test(sign.name));
}

/** @param {Sign[]} signs */
function last(signs) {
  return signs.findLast((sign) => sign.number <= state.frame.status.event);
}

function length() {
  const end = state.piece.events.at(-1);
  return end ? end.at + end.length : 0;
}

function showPlace() {
  const { event, events, bpm, beat } = state.frame.status;
  const bar = last(bars)?.name.match(BAR)?.[1];
  const label = last(cues)?.name ?? (bar ? `bar ${bar}` : event ? `event ${event}` : "ready");
  const written = state.past.tempi.at(-1)?.[1];
  write("label", label);
  byId("label").style.setProperty("--letters", String(Math.max(8, label.length)));
  write("event", event);
  write("events", `of ${events}`);
  write("bar", bar ?? "–");
  byId("bar-place").hidden = bars.length === 0;
  // The beat counts from the bar, if there are bars. It stops short of an event that is still awaited.
  const awaited = state.piece.events[event]?.at ?? Infinity;
  const sounding = Math.max(0, Math.min(beat, awaited - 1e-3) - (last(bars)?.at ?? 0));
  write("beat", event ? Math.floor(sounding + 1e-4) + (bar ? 1 : 0) : "–");
  write("bpm", Math.round(bpm));
  write("written", written ? `BPM, written ${Math.round(written)}` : "BPM");
  byId("course-done").style.width = `${Math.min(100, (100 * beat) / (length() || Infinity))}%`;
}

function showCue() {
  const { event, events, bpm } = state.frame.status;
  const next = cues.find((cue) => cue.number > event);
  const from = last(cues)?.at ?? 0;
  const to = next?.at ?? length();
  const beats = Math.max(0, to - position());
  const distance = `in ${counted(Math.ceil(beats - 1e-3), "beat")}, about ${Math.round((beats * 60) / bpm)} s`;
  write("cue", next?.name ?? (events ? "the end" : "none"));
  write(
    "cue-distance",
    [next && `event ${next.number}`, beats > 0 && distance].filter(Boolean).join(" · "),
  );
  byId("cue-meter").style.width = `${to > from ? 100 - (100 * beats) / (to - from) : 0}%`;
}

function drawTempi() {
  const { tempi } = state.past;
  const low = Math.min(...tempi.flat()) * 0.95;
  const high = Math.max(...tempi.flat()) * 1.05;
  ["tempo-played", "tempo-written"].forEach((id, column) => {
    const points = tempi.map((pair, i) => [
      (100 * i) / Math.max(1, tempi.length - 1),
      (40 * (high - pair[column])) / (high - low),
    ]);
    typed(id, SVGElement).setAttribute("points", points.join(" "));
  });
}

/** The whole piece on one line, with its cues and its missed events. */
function drawCourse() {
  /** @param {string} kind @param {number} at */
  const mark = (kind, at) => {
    const element = make("i", kind);
    element.style.left = `${(100 * at) / (length() || 1)}%`;
    return element;
  };
  byId("course-marks").replaceChildren(
    ...(cues.length > 150 ? [] : cues).map((cue) => mark("cue", cue.at)),
    ...state.past.missed
      .slice(-300)
      .map(([first]) => mark("missed", state.piece.events[first - 1]?.at ?? 0)),
  );
}

/** @returns {Check} */
function listener() {
  const { heard, listening, event, bpm, speed, state: transport } = state.frame.status;
  const name = "Listener";
  if (!listening) return { name, level: "idle", text: "turned off by the score" };
  if (heard === null) return { name, level: "idle", text: "not heard yet" };
  const { events } = state.piece;
  let awaited = event;
  while (events[awaited]?.keys.length === 0) awaited++;
  const sounded = events.findLast((each, index) => index < event && each.keys.length > 0);
  const gap = (((events[awaited]?.at ?? Infinity) - (sounded?.at ?? 0)) * 60) / bpm / speed;
  if (transport === "following" && heard > 2 + 2 * gap) {
    return { name, level: "alarm", text: `silent for ${Math.round(heard)} s` };
  }
  return { name, level: "good", text: heard < 2 ? "heard" : `heard ${Math.round(heard)} s ago` };
}

/** @returns {Check[]} */
function checks() {
  const { sent, late, omitted } = state.frame.status;
  const { faults, missed } = state.past;
  const skipped = missed.reduce((sum, [first, end]) => sum + end - first + 1, 0);
  const fault = faults.at(-1);
  return [
    listener(),
    { name: "Events", level: skipped ? "warn" : "good", text: `${skipped || "none"} missed` },
    {
      name: "Messages",
      level: omitted ? "alarm" : late > 2 + sent / 100 ? "warn" : "good",
      text: `${sent.toLocaleString("en")} sent · ${late} late · ${omitted} omitted`,
    },
    {
      name: "Faults",
      level: faults.some((each) => each.error) ? "alarm" : fault ? "warn" : "good",
      text: fault ? `${faults.length} · ${fault.file}:${fault.line}: ${fault.cause}` : "none",
    },
    ...state.rack.servers.map(server),
  ];
}

/** @param {Rack["servers"][0]} server @returns {Check} */
function server({ name, answers, load }) {
  const level = !answers ? "alarm" : load > 70 ? "warn" : "good";
  return {
    name: `Server ${name}`,
    level,
    text: answers ? `load ${Math.round(load)} %` : "does not answer",
  };
}

/** @param {Check} first @returns {[Element, (check: Check) => void]} */
function healthRow(first) {
  const text = make("span");
  const row = make("li", "", make("b", "", first.name), text);
  return [
    row,
    (check) => {
      row.className = check.level;
      write(text, check.text);
    },
  ];
}
