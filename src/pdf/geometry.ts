// PDF's plane: y grows upwards, and a matrix is [a b c d e f].

export type Matrix = readonly [number, number, number, number, number, number];

export interface Box {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** The matrix that applies `first`, then `second`. */
export function compose(first: Matrix, second: Matrix): Matrix {
  const [a, b, c, d, e, f] = first;
  const [p, q, r, s] = second;
  return [a * p + b * r, a * q + b * s, c * p + d * r, c * q + d * s, ...transform(second, e, f)];
}

export function translation(x: number, y: number): Matrix {
  return [1, 0, 0, 1, x, y];
}

export function transform([a, b, c, d, e, f]: Matrix, x: number, y: number): [number, number] {
  return [a * x + c * y + e, b * x + d * y + f];
}

/** The turn that lays text written at this angle, in degrees, from left to right. */
export function upright(angle: number): Matrix {
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  return [cos, -sin, sin, cos, 0, 0];
}

/** The box around points given as x, y, x, y, … in any order, as seen by text at `angle`. */
export function boxAround(coordinates: readonly number[], angle: number): Box {
  const turn = upright(angle);
  const points = coordinates.flatMap((x, at) => (at % 2 ? [] : [transform(turn, x, coordinates[at + 1]!)]));
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  return { left: Math.min(...xs), right: Math.max(...xs), bottom: Math.min(...ys), top: Math.max(...ys) };
}
