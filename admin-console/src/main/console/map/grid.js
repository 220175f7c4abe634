/**
 * Round values between two bounds, about four of them, with the decimals needed to tell them apart.
 * @param {number} from degrees
 * @param {number} to degrees
 */
export function gridLines(from, to) {
  if (!(to > from)) return { values: [], decimals: 0 };
  const least = (to - from) / 5;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const values = [];
  for (let index = Math.ceil(from / step); index * step <= to; index++) values.push(index * step);
  return { values, decimals: Math.max(0, Math.ceil(-Math.log10(step) - 1e-9)) };
}
