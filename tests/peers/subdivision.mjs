// How OpenSCAD 2021.01 divides circles and twists.

const GRID_FINE = 2 ** -20; // Below this radius OpenSCAD stops subdividing.

export const range = (count, item) => Array.from({ length: count }, (_, i) => item(i));

/** Sine of an angle in degrees; exact at multiples of 90 and at 30. */
export function sinDeg(degrees) {
  let angle = degrees % 360;
  if (angle < 0) angle += 360;
  const sign = angle >= 180 ? -1 : 1;
  angle %= 180;
  if (angle > 90) angle = 180 - angle;
  if (angle === 30) return sign * 0.5;
  if (angle === 45) return sign * Math.SQRT1_2;
  const radian = Math.PI / 180;
  return sign * (angle < 45 ? Math.sin(angle * radian) : Math.cos((90 - angle) * radian));
}
export const cosDeg = (degrees) => sinDeg(degrees + 90);

/** Number of sides of a full circle. */
export function fragments(radius, { $fn = 0, $fa = 12, $fs = 2 }) {
  if (radius < GRID_FINE || !Number.isFinite($fn)) return 3;
  if ($fn > 0) return Math.max(Math.floor($fn), 3);
  return Math.ceil(Math.max(Math.min(360 / $fa, (2 * Math.PI * radius) / $fs), 5));
}

/** Length of an Archimedean spiral whose ends have radii in the given ratio; outer radius 1. */
function spiralLength(radians, ratio) {
  if (ratio === 1) return radians;
  const end = radians / (1 - Math.min(ratio, 1 / ratio));
  const fromCentre = (angle) => (angle * Math.hypot(1, angle) + Math.asinh(angle)) / (2 * end);
  return fromCentre(end) - fromCentre(end - radians);
}

/** Number of layers of a linear_extrude that does not give `slices`. */
export function defaultSlices(points, height, twist, [sx, sy], { $fn = 0, $fa = 12, $fs = 2 }) {
  const longest = (kx, ky) =>
    points.reduce((most, [x, y]) => Math.max(most, Math.hypot(kx * x, ky * y)), 0);
  const turn = Math.abs(twist);
  if (turn === 0) {
    const diagonal = Math.hypot(longest(sx - 1, sy - 1), height);
    return $fn > 0 ? Math.max(Math.floor($fn), 1) : Math.ceil(diagonal / $fs);
  }
  const path = longest(1, 1) * spiralLength((turn * Math.PI) / 180, sx === sy ? sx : 1);
  const bySize = Math.min(turn / $fa, Math.hypot(path, height) / $fs);
  return Math.ceil(Math.max($fn > 0 ? (turn / 360) * $fn : bySize, turn / 120));
}
