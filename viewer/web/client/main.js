// `shadeview export` joins these files into one script, each after those it imports. So their names must all differ.
import { App, sayWhyStill } from "./app.js";
import { decodeImages } from "./draw/maps.js";
import { unpack } from "./pack.js";
import { byId } from "./ui/elements.js";

async function start() {
  if (!window.DecompressionStream) throw new Error("this browser is too old to unpack the page");
  const page = await unpack(byId("data").textContent);
  await decodeImages(page);
  return new App(page);
}

start().catch((error) => sayWhyStill(error.message));
