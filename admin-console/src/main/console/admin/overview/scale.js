/**
 * The top of an axis: at least the largest value, and a round number whose half is a whole one.
 * @param {number} largest
 */
export function roundedTop(largest) {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(largest)));
  return ([1, 2, 4, 6, 8].find((step) => step * power >= Math.max(largest, 2)) ?? 10) * power;
}

/**
 * An SVG path through the points, broken where one is missing.
 * @param {([number, number] | undefined)[]} points
 */
export const brokenLine = (points) =>
  points.map((point, at) => (point ? `${points[at - 1] ? 'L' : 'M'}${point.map((n) => n.toFixed(1))}` : '')).join('');
