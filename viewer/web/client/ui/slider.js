// A slider, and a box to type its number in.
import { general, roundedTo } from "../numbers.js";
import { splitKey } from "../scene/keys.js";
import { best, clamp, most, times } from "../vectors.js";
import { element } from "./elements.js";
import { hint } from "./notices.js";

const STEPS = 200;
const SIDEWAYS = 8; // pixels that a finger must go before it is taken to be sliding

// From a slider's position to its number, and back.
function scaleOf({ span: [low, high], is_whole: isWhole }, notches) {
  if (notches.length) {
    const position = (number) => notches.indexOf(best(notches, (notch) => -Math.abs(notch - number)));
    return { last: notches.length - 1, number: (k) => notches[k], position };
  }
  const isLogarithmic = low > 0 && high / low >= 100;
  const [to, from] = isLogarithmic ? [Math.log, Math.exp] : [Number, Number];
  const last = isWhole && !isLogarithmic ? Math.min(high - low, 1000) : STEPS;
  return {
    last,
    position: (number) => clamp((last * (to(Math.max(number, low)) - to(low))) / (to(high) - to(low)), 0, last),
    number(k) {
      const exact = from(to(low) + ((to(high) - to(low)) * k) / last);
      if (k === 0 || k === last) return k ? high : low;
      return roundedTo(exact, isWhole ? 1 : (isLogarithmic ? exact : high - low) / STEPS);
    },
  };
}

// A colour's slider is of its largest channel. `keyOf` gives the key that it is now for.
export function slider(control, keyOf, app, updates) {
  const name = `${control.label} ${control.part}`.trim();
  const [{ values, limits, is_whole: isWhole }, [, part]] = [app.state.variable(keyOf()), splitKey(keyOf())];
  const notches = [...new Set(values.map((value) => value[part] ?? value))];
  const scale = scaleOf(
    control,
    notches.filter((notch) => notch >= control.span[0] && notch <= control.span[1]),
  );
  const shown = () => most([app.state.value(keyOf())].flat().map((each) => Number(each) || 0));
  let hue = [1, 1, 1]; // a colour that has been taken down to black has none of its own

  function set(number) {
    const now = app.state.value(keyOf());
    if (Array.isArray(now) && most(now)) hue = times(now, 1 / most(now));
    app.edit({ [keyOf()]: Array.isArray(now) ? hue.map((share) => Number(general(share * number, 5))) : number });
  }

  function take(typed) {
    const [low, high] = keyOf().startsWith("annotations.") ? control.span : limits;
    const number = clamp(isWhole || control.is_whole ? Math.round(typed) : typed, low, high);
    if (Number.isNaN(typed)) hint(`${name} must be a number.`);
    else if (typed < low || typed > high)
      hint(`${name} cannot be ${typed < low ? "below" : "above"} ${general(number)}.`);
    else if (notches.length && !notches.includes(number)) hint(`${name} makes another mesh, so it moves in steps.`);
    if (!Number.isNaN(typed)) set(number);
    box.value = general(shown());
  }

  const bar = element("input", { type: "range", min: 0, max: scale.last, "aria-label": name });
  const box = element("input", { type: "number", step: "any", "aria-label": `${name}, as a number` });
  box.addEventListener("change", () => take(box.valueAsNumber));
  // Out of the box, the digits are keys for the modes again.
  box.addEventListener("keydown", ({ key }) => ["Enter", "Escape"].includes(key) && bar.focus());
  const isScrolling = ignoreScrolling(
    bar,
    () => set(scale.number(Number(bar.value))),
    () => (bar.value = scale.position(shown())),
  );

  let written;
  updates.push(() => {
    const number = shown();
    // What is being typed stays, while the page is laid out for some other reason.
    if (number !== written || box !== document.activeElement) box.value = general(number);
    written = number;
    bar.setAttribute("aria-valuetext", general(number));
    // Several positions may round to one whole number, and the arrow keys must get past them.
    const isThere = bar === document.activeElement && scale.number(Number(bar.value)) === number;
    if (!isThere && !isScrolling()) bar.value = scale.position(number);
  });
  return [bar, box];
}

// A finger that lands on a slider may be about to scroll. It counts once it has gone sideways, or has been lifted.
function ignoreScrolling(bar, apply, undo) {
  let finger = null;
  const decide = (isSliding) => {
    const wanted = finger?.value;
    finger = isSliding || !finger ? null : { isScrolling: true };
    if (!isSliding) return undo();
    if (wanted !== undefined) bar.value = wanted;
    return wanted !== undefined && apply();
  };
  bar.addEventListener("pointerdown", ({ pointerType, clientX, clientY }) => {
    finger = pointerType === "touch" ? { x: clientX, y: clientY } : null;
  });
  bar.addEventListener("pointermove", ({ clientX, clientY }) => {
    if (Math.abs(clientX - finger?.x) > Math.max(SIDEWAYS, Math.abs(clientY - finger?.y))) decide(true);
  });
  bar.addEventListener("pointerup", ({ clientY }) => finger && decide(Math.abs(clientY - finger.y) < SIDEWAYS));
  bar.addEventListener("pointercancel", () => decide(false));
  for (const kind of ["touchend", "touchcancel"]) bar.addEventListener(kind, () => setTimeout(() => (finger = null)));
  bar.addEventListener("input", () => {
    if (!finger) return apply();
    finger.value = bar.value;
    return undo();
  });
  return () => finger !== null;
}
