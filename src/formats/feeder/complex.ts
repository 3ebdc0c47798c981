export type Complex = readonly [real: number, imaginary: number];

export function add([a, b]: Complex, [c, d]: Complex): Complex {
  return [a + c, b + d];
}

export function multiply([a, b]: Complex, [c, d]: Complex): Complex {
  return [a * c - b * d, a * d + b * c];
}

export function scale([a, b]: Complex, factor: number): Complex {
  return [a * factor, b * factor];
}

export function invert([a, b]: Complex): Complex {
  return scale([a, -b], 1 / (a * a + b * b));
}
