// Builds elements. All text enters the page through here, and never as markup.

/**
 * @template {Element} T
 * @param {string} id @param {new () => T} kind @returns {T}
 */
export function typed(id, kind) {
  const found = document.getElementById(id);
  if (found instanceof kind) return found;
  throw new Error(`the page has no ${kind.name} #${id}`);
}

/** @param {string} id */
export function byId(id) {
  return typed(id, HTMLElement);
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag @param {string} classes @param {(Node | string)[]} children
 */
export function make(tag, classes = "", ...children) {
  const element = document.createElement(tag);
  element.className = classes;
  element.append(...children);
  return element;
}

/** @param {string} text @param {() => void} act */
export function button(text, act, classes = "") {
  const element = make("button", classes, text);
  element.type = "button";
  element.onclick = act;
  return element;
}

/** @param {Element | string} target @param {string | number} text */
export function write(target, text) {
  const element = typeof target === "string" ? byId(target) : target;
  if (element.textContent !== String(text)) element.textContent = String(text);
}

/**
 * Makes a list that keeps the element of each key, so that a button stays under the finger.
 * @template T
 * @param {Element} parent
 * @param {(item: T, index: number) => string | number} keyOf
 * @param {(item: T) => [Element, ((item: T) => void)?]} create its element, and how to update it
 * @returns {(items: T[]) => void}
 */
export function list(parent, keyOf, create) {
  /** @type {Map<string | number, ReturnType<typeof create>>} */
  let rows = new Map();
  return (items) => {
    const before = rows;
    rows = new Map();
    items.forEach((item, index) => {
      const key = keyOf(item, index);
      const row = rows.get(key) ?? before.get(key) ?? create(item);
      row[1]?.(item);
      rows.set(key, row);
    });
    for (const [key, [element]] of before) {
      if (!rows.has(key)) element.remove();
    }
    let next = parent.firstElementChild;
    for (const [element] of rows.values()) {
      if (element === next) next = next.nextElementSibling;
      else parent.insertBefore(element, next);
    }
  };
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
