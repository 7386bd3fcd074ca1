// Saving the pictures as one PNG, side by side.
import { element } from "./elements.js";

export function download(images, name) {
  const canvas = element("canvas", {
    width: images.reduce((sum, image) => sum + image.width, 0),
    height: images[0].height,
  });
  images.reduce((x, image) => {
    canvas.getContext("2d").putImageData(image, x, 0);
    return x + image.width;
  }, 0);
  canvas.toBlob((blob) => {
    const href = URL.createObjectURL(blob);
    element("a", {
      href,
      download: `${name.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "") || "picture"}.png`,
    }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  });
}
