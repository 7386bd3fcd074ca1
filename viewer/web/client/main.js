// `shadeview export` joins this file and all that it imports into one script.
import { App } from "./app.js";
import { decodeImages } from "./draw/maps.js";
import { unpack } from "./pack.js";
import { byId } from "./ui/elements.js";
import { sayWhyStill } from "./ui/still.js";

async function start() {
  byId("trouble").replaceChildren();
  if (!window.DecompressionStream) throw new Error("this browser is too old to unpack the page");
  const page = await unpack(byId("data").textContent);
  await decodeImages(page);
  return new App(page);
}

const started = start();
started.catch((error) => sayWhyStill(error.message));

// `_app` is for shadeview's own tests.
window.shadeview = { explain: async (...given) => (await started).explain(...given), _app: started };
