const SIDE = 64;
const MAX_PICTURE_BYTES = 20 * 1024 * 1024;

function drawIcon(draw: (context: CanvasRenderingContext2D) => void): string {
  const canvas = Object.assign(document.createElement("canvas"), { width: SIDE, height: SIDE });
  const context = canvas.getContext("2d");
  if (!context) throw new Error("this browser cannot draw pictures.");
  draw(context);
  return canvas.toDataURL("image/png");
}

/** The middle square of any picture, as the 64 × 64 PNG that the game wants. */
export async function iconFromPicture(file: File): Promise<string> {
  if (file.size > MAX_PICTURE_BYTES) throw new Error("it is larger than 20 MiB.");
  const picture = await createImageBitmap(file).catch(() => {
    throw new Error("it is not a PNG, JPEG, GIF or WebP picture.");
  });
  const side = Math.min(picture.width, picture.height);
  const icon = drawIcon((context) => {
    // Small pictures are pixel art.
    context.imageSmoothingEnabled = side > SIDE;
    context.imageSmoothingQuality = "high";
    context.drawImage(picture, (picture.width - side) / 2, (picture.height - side) / 2, side, side, 0, 0, SIDE, SIDE);
  });
  picture.close();
  return icon;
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
