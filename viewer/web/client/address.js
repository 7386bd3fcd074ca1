// The page's state in its address: #step=2&objects.0.material.ior=1.33. Values are JSON, percent-encoded.
import { SHARED } from "./constants.js";
import { Refusal, shortened } from "./scene/checks.js";
import { State } from "./state.js";
import { clamp } from "./vectors.js";

const MOST_FAULTS = 4;
const PAUSE = 400; // milliseconds between writings. Safari allows a hundred in half a minute

// Gives the step's number and its state, whether only the picture is wanted, and what could not be used.
export function readAddress(page, hash) {
  const [faults, pairs] = [[], new Map()];
  for (const word of hash.slice(1).split("&").filter(Boolean)) {
    try {
      const [key, text = ""] = word.split(/=(.*)/s).map(decodeURIComponent);
      pairs.set(key, key === "picture" ? true : parsed(key, text));
    } catch (error) {
      faults.push(error instanceof Refusal ? error.message : `“${shortened(word)}” has a % that stands for nothing.`);
    }
  }
  const [isPicture, wanted, count] = [
    pairs.has("picture"),
    pairs.get("step") ?? page.first_step + 1,
    page.steps.length,
  ];
  const number = typeof wanted === "number" && wanted >= 1 ? clamp(Math.floor(wanted), 1, count) - 1 : page.first_step;
  if (number + 1 !== wanted)
    faults.push(`There is no step ${shortened(JSON.stringify(wanted))}: this page has ${count}.`);
  const changes = [...pairs].filter(([key]) => key !== "picture" && key !== "step").flatMap(withModeSpeltOut);
  const state = changedAsFarAsCanBe(new State(page, page.steps[number]), changes, faults);
  const more = faults.length > MOST_FAULTS ? [`There are ${faults.length - MOST_FAULTS} more.`] : [];
  return { number, state, isPicture, faults: [...faults.slice(0, MOST_FAULTS), ...more] };
}

// A word may do without its quotes, as it may after --set.
function parsed(key, text) {
  try {
    return JSON.parse(text);
  } catch {
    if (/^[a-z#][\w-]*$/i.test(text)) return text;
    throw new Refusal(`“${shortened(key)}” needs a value in JSON, such as 0.5 or [1,2,3], not “${shortened(text)}”.`);
  }
}

const withModeSpeltOut = ([key, value]) =>
  key === "shading" && Object.hasOwn(SHARED.modes, value) ? Object.entries(SHARED.modes[value]) : [[key, value]];

// Some are right only together, such as a dither and its cell. So they are tried one by one only after that.
function changedAsFarAsCanBe(start, changes, faults) {
  const tried = (state, some, onRefusal) => {
    try {
      return state.with(Object.fromEntries(some));
    } catch (error) {
      if (error instanceof Refusal) return onRefusal(error.message);
      throw error;
    }
  };
  const oneByOne = () =>
    changes.reduce((state, change) => tried(state, [change], (cause) => faults.push(cause) && state), start);
  const state = tried(start, changes, oneByOne);
  for (const [key, value] of changes.filter(([each]) => state.has(each) && /\.(detail|crease|slice|mark)/.test(each))) {
    const [used, asked] = [state.value(key), value].map((each) => JSON.stringify(each));
    if (used !== asked) faults.push(`${key} makes another mesh. The nearest that this page has is ${used}.`);
  }
  return state;
}

export function addressOf({ page, number, state, isPicture }) {
  const pairs = [...state.moved].map(([key, value]) => `${key}=${encodeURIComponent(JSON.stringify(value))}`);
  return [isPicture && "picture", page.steps.length > 1 && `step=${number + 1}`, ...pairs].filter(Boolean).join("&");
}

// Keeps the address up to date, and says when someone else has changed it.
export class AddressBar {
  constructor(follow) {
    Object.assign(this, { follow, known: null, waiting: null, last: -Infinity });
    addEventListener("hashchange", () => this.catchUp());
    // After these the address may be copied at once.
    for (const kind of ["pointerup", "keyup", "change", "blur", "pagehide"]) addEventListener(kind, () => this.flush());
  }

  catchUp() {
    if (location.hash === this.known) return;
    [this.known, this.waiting] = [location.hash, null];
    this.follow(location.hash);
  }

  replace(address) {
    const [isFirst, wait] = [this.waiting === null, this.last + PAUSE - performance.now()];
    this.waiting = address;
    if (wait <= 0) this.flush();
    else if (isFirst) setTimeout(() => this.flush(), wait);
  }

  // The browser's Back returns to what was there before.
  push(address) {
    this.flush();
    this.write("pushState", address);
  }

  flush() {
    if (this.waiting !== null && location.hash === this.known) this.write("replaceState", this.waiting);
    this.waiting = null;
  }

  write(how, address) {
    try {
      history[how](null, "", `${location.href.split("#")[0]}#${address}`);
    } catch {
      // A sandboxed frame may have no address to change.
    }
    [this.known, this.last] = [location.hash, performance.now()];
  }
}
