const SIDE = 64;
const MAX_PICTURE_BYTES = 20 * 1024 * 1024;

function drawIcon(draw: (context: CanvasRenderingContext2D) => void): string {
  const canvas = Object.assign(document.createElement("canvas"), { width: SIDE, height: SIDE });
  const context = canvas.getContext("2d");
  if (!context) throw new Error("this browser cannot draw pictures.");
  draw(context);
  return canvas.toDataURL("image/png");
}

/** Only an image element draws SVG. It runs none of its scripts, and fetches nothing for it. */
async function svgOf(file: File): Promise<HTMLImageElement> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(await file.text())}`;
  await image.decode();
  return image;
}

/** Any picture as the 64 × 64 PNG that the game wants: its middle square, or all of it between clear margins. */
export async function iconFromPicture(file: File, mode: "crop" | "fit"): Promise<{ icon: string; isSquare: boolean }> {
  if (file.size > MAX_PICTURE_BYTES) throw new Error("it is larger than 20 MiB.");
  const isSvg = file.type === "image/svg+xml";
  const picture = await (isSvg ? svgOf(file) : createImageBitmap(file)).catch(() => {
    throw new Error("it is not a PNG, JPEG, GIF, WebP or SVG picture.");
  });
  // An SVG need not have a size.
  const [width, height] = [picture.width || SIDE, picture.height || SIDE];
  const scale = SIDE / (mode === "crop" ? Math.min : Math.max)(width, height);
  const [drawnWidth, drawnHeight] = [Math.round(width * scale) || 1, Math.round(height * scale) || 1];
  const icon = drawIcon((context) => {
    // Small pictures are pixel art.
    context.imageSmoothingEnabled = isSvg || scale < 1;
    context.imageSmoothingQuality = "high";
    context.drawImage(picture, (SIDE - drawnWidth) >> 1, (SIDE - drawnHeight) >> 1, drawnWidth, drawnHeight);
  });
  if (picture instanceof ImageBitmap) picture.close();
  return { icon, isSquare: width === height };
}

/** An icon for a made-up server: a symbol of the pixel font, which must have loaded, over bands of colour. */
export function iconFromSymbol(symbol: string, hue: number): string {
  return drawIcon((context) => {
    for (let band = 0; band < 8; band++) {
      context.fillStyle = `hsl(${hue + band * 6} 62% ${52 - band * 3}%)`;
      context.fillRect(0, band * 8, SIDE, 8);
    }
    context.font = '48px "Motdkit Pixel"';
    const left = Math.round((SIDE + 6 - context.measureText(symbol).width) / 2);
    context.fillStyle = "#0005";
    context.fillText(symbol, left + 3, 55);
    context.fillStyle = "#fff";
    context.fillText(symbol, left, 52);
  });
}
