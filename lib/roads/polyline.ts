// Google's encoded polylines: each latitude and longitude as its difference from the last, in groups of five bits.
export type Point = [lon: number, lat: number];

const OFFSET = 63;
const MORE = 32;

export function decodeShape(text: string, decimals: number): Point[] {
  const shape: Point[] = [];
  const position = [0, 0];
  let [value, weight, axis] = [0, 1, 0];
  for (const char of text) {
    const group = char.charCodeAt(0) - OFFSET;
    value += (group % MORE) * weight;
    weight *= MORE;
    if (group >= MORE) continue;
    position[axis] += value % 2 ? -(value + 1) / 2 : value / 2;
    if (axis === 1) shape.push([position[1] / 10 ** decimals, position[0] / 10 ** decimals]);
    [value, weight, axis] = [0, 1, 1 - axis];
  }
  return shape;
}

/** With five decimals. */
export function encodeShape(shape: Point[]): string {
  const values = shape.flatMap(([lon, lat]) => [Math.round(lat * 1e5), Math.round(lon * 1e5)]);
  let text = "";
  values.forEach((value, index) => {
    const step = value - (values[index - 2] ?? 0);
    let rest = step < 0 ? -2 * step - 1 : 2 * step;
    for (; rest >= MORE; rest = Math.floor(rest / MORE))
      text += String.fromCharCode(OFFSET + MORE + (rest % MORE));
    text += String.fromCharCode(OFFSET + rest);
  });
  return text;
}
