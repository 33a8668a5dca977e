// The reader's place, told by what is on the screen and not by pixels, so that it outlasts a change above it.

const MOST_LANDMARKS = 12;

export const slots = () => [...document.querySelectorAll("[data-part]")];

export function isWithin(element, margin) {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > -margin && top < innerHeight + margin;
}

// Steps keep their names, and headings and checks their words, when others are added or the members are reordered.
// A step is measured by its row, since the inside of one that is off the screen has not been laid out.
function landmarks(slot) {
  return [...slot.querySelectorAll("svg .step, h1, h2, h3, .check > p")].map((element) =>
    element.matches(".step")
      ? { element: element.parentNode, name: element.id.slice(slot.dataset.anchor.length) }
      : { element, name: element.textContent },
  );
}

export function currentPlace() {
  const all = slots();
  const seen = all.filter((slot) => isWithin(slot, 0));
  const slot = seen.find((one) => !one.classList.contains("preview-undrawn")) ?? seen[0];
  if (!slot || scrollY === 0) return null;
  const marks = landmarks(slot);
  const isUnique = ({ name }) => marks.filter((other) => other.name === name).length === 1;
  return {
    key: slot.dataset.part,
    index: all.indexOf(slot),
    top: slot.getBoundingClientRect().top,
    marks: marks
      .filter(({ element }) => isWithin(element, 0))
      .filter(isUnique)
      .slice(0, MOST_LANDMARKS)
      .map(({ element, name }) => ({ name, top: element.getBoundingClientRect().top })),
  };
}

// A member that has been renamed is found by its position.
export function slotOf(place, among = slots()) {
  return place && (among.find((slot) => slot.dataset.part === place.key) ?? among[place.index]);
}

export function returnTo(place) {
  const slot = slotOf(place);
  if (!slot) return;
  const elements = new Map(landmarks(slot).map(({ element, name }) => [name, element]));
  const mark = place.marks.find(({ name }) => elements.has(name));
  const shift = (mark ? elements.get(mark.name) : slot).getBoundingClientRect().top - (mark ?? place).top;
  if (Math.abs(shift) >= 0.5) scrollBy(0, shift);
}
