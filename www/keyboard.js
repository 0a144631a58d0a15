// Keeps a keyboard user's place when the page is redrawn, and keeps keys from picking what was only passed over.

/** @typedef {{ element: HTMLElement, name: string, ancestors: HTMLElement[] }} Place */

const POPUP = "[role=dialog], .menu";

/** @type {Place | undefined} */
let place;
/** The last place outside a popup. @type {Place | undefined} */
let opener;

/** @param {Element} element */
const nameOf = (element) =>
  element.getAttribute("aria-label") ?? (element.closest("label") ?? element).textContent ?? "";

/** @param {Element} element */
const isUsable = (element) => element.isConnected && !element.matches(":disabled");

/** @param {HTMLElement} element @returns {HTMLElement[]} */
const ancestorsOf = ({ parentElement: parent }) => (parent ? [parent, ...ancestorsOf(parent)] : []);

/**
 * The same control, or the one drawn in its stead, or else what was around it. Nothing, if its whole page has gone.
 * @param {Place} place
 */
function successor({ element, name, ancestors }) {
  if (isUsable(element)) return element;
  const around = ancestors.find((ancestor) => ancestor.isConnected);
  if (!around?.closest("main")) return undefined;
  const kin = /** @type {NodeListOf<HTMLElement>} */ (around.querySelectorAll(element.tagName));
  const twin = [...kin].find((other) => isUsable(other) && nameOf(other) === name);
  if (!twin && around.tabIndex < 0) around.tabIndex = -1;
  return twin ?? around;
}

function restoreFocus() {
  if (!place || isUsable(place.element)) return;
  const wanted = place.ancestors.some((ancestor) => ancestor.matches(POPUP)) ? opener : place;
  const isLost = [document.body, place.element].some((element) => element === document.activeElement);
  place = undefined;
  if (wanted && isLost) successor(wanted)?.focus({ preventScroll: true });
}

/** @param {Event} event */
function notePlace({ target: element, type }) {
  if (!(element instanceof HTMLElement) || element === document.body) return;
  if (type === "focusin" && !element.matches(":focus-visible")) return;
  place = { element, name: nameOf(element), ancestors: ancestorsOf(element) };
  if (!element.closest(POPUP)) opener = place;
}

for (const type of ["focusin", "keydown"]) addEventListener(type, notePlace, { capture: true });

// After a click, the keys belong to the page's shortcuts.
addEventListener("pointerdown", () => {
  place = opener = undefined;
});

new MutationObserver(restoreFocus).observe(document.body, {
  subtree: true,
  childList: true,
  attributeFilter: ["disabled"],
});

// On a closed list these keys pick at once, and a pick from one of these lists changes the model.
addEventListener("keydown", (event) => {
  const list = event.target;
  if (!(list instanceof HTMLSelectElement) || !list.closest(".adder")) return;
  if (event.ctrlKey || event.metaKey || event.altKey || !/^(Arrow.*|Page.*|End|\S)$/.test(event.key)) return;
  event.preventDefault();
  try {
    list.showPicker();
  } catch {
    // Some browsers cannot, and none may within another site's frame. Space still opens the list.
  }
});

export {};
