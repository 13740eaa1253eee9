// One file as its author is changing it, while others may change it too.

import { MODE } from "./source.js";

/**
 * The one run of lines in which a text differs from an earlier one.
 * @param {string} before @param {string} text
 */
export function change(before, text) {
  const [old, fresh] = [before.split("\n"), text.split("\n")];
  const shortest = Math.min(old.length, fresh.length);
  let from = 0;
  let kept = 0;
  while (from < shortest && old[from] === fresh[from]) from++;
  while (from + kept < shortest && old.at(-1 - kept) === fresh.at(-1 - kept)) kept++;
  return { from, to: old.length - kept, lines: fresh.slice(from, fresh.length - kept) };
}

export class Draft {
  /** @param {ScoreFile} file */
  constructor(file) {
    this.name = file.name;
    /** The version that it began from. */
    this.base = file;
    /** The version that was last heard to be playing. */
    this.playing = file.version;
    /** @type {ScoreFile | null} A later version, that touches the same lines. */
    this.conflicting = null;
    /** @type {ScoreFile | null} A version that came while this draft awaited its verdict. */
    this.deferred = null;
    /** @type {{clear: () => void}[]} */
    this.faults = [];
    this.doc = new CodeMirror.Doc(file.text, MODE);
  }

  get dirty() {
    return this.doc.getValue() !== this.base.text;
  }

  /** Takes in a later version, unless both have changed the same lines. @param {ScoreFile} file */
  merge(file) {
    if (file.version === this.base.version) return;
    const text = this.doc.getValue();
    const mine = change(this.base.text, text);
    const theirs = change(this.base.text, file.text);
    const below = mine.to <= theirs.from && mine.from < theirs.from;
    const above = theirs.to <= mine.from && theirs.from < mine.from;
    if (!this.dirty || text === file.text) {
      this.adopt(file, file.text);
    } else if (above || below) {
      const lines = text.split("\n");
      const shift = below ? mine.lines.length - (mine.to - mine.from) : 0;
      lines.splice(theirs.from + shift, theirs.to - theirs.from, ...theirs.lines);
      this.adopt(file, lines.join("\n"));
    } else {
      this.conflicting = file;
    }
  }

  /** Takes this text, replacing as little as it can so that the caret stays. @param {ScoreFile} base @param {string} text */
  adopt(base, text) {
    const old = this.doc.getValue();
    let from = 0;
    let kept = 0;
    const shortest = Math.min(old.length, text.length);
    while (from < shortest && old[from] === text[from]) from++;
    while (from + kept < shortest && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
    this.base = base;
    this.conflicting = null;
    if (old === text) return;
    const [start, end] = [from, old.length - kept].map((index) => this.doc.posFromIndex(index));
    this.doc.replaceRange(text.slice(from, text.length - kept), start, end, "daemon");
    // Otherwise an undo would silently take back someone else's change.
    this.doc.clearHistory();
  }
}
