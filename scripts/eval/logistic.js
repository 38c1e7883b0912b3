/** @typedef {{ features: Record<string, number>, label: boolean }} Example */

const STEPS = 7;
/** Pulls the weights of rare cues towards zero. */
const RIDGE = 5;

/**
 * Fits a ridge logistic regression by Newton's method, which needs no learning rate and always gives the same answer.
 * @param {Example[]} examples
 * @returns {Record<string, number>}
 */
export function fitLogistic(examples) {
  const names = ['bias', ...new Set(examples.flatMap(({ features }) => Object.keys(features)))];
  const rows = examples.map(({ features, label }) => ({
    label: Number(label),
    cells: names.map((name, at) => ({ at, value: at === 0 ? 1 : (features[name] ?? 0) })).filter(({ value }) => value),
  }));
  let weights = names.map(() => 0);
  for (let step = 0; step < STEPS; step += 1) {
    // Each equation is a row of the Hessian followed by the gradient.
    const equations = weights.map((weight, at) => {
      const equation = new Float64Array(names.length + 1);
      if (at > 0) [equation[at], equation[names.length]] = [RIDGE, RIDGE * weight];
      return equation;
    });
    for (const { cells, label } of rows) {
      const chance = 1 / (1 + Math.exp(-cells.reduce((sum, { at, value }) => sum + value * (weights[at] ?? 0), 0)));
      for (const cell of cells) {
        const equation = /** @type {Float64Array} */ (equations[cell.at]);
        const curve = chance * (1 - chance) * cell.value;
        for (const { at, value } of cells) equation[at] = (equation[at] ?? 0) + curve * value;
        equation[names.length] = (equation[names.length] ?? 0) + (chance - label) * cell.value;
      }
    }
    const change = solve(equations);
    weights = weights.map((weight, at) => weight - (change[at] ?? 0));
  }
  return Object.fromEntries(names.map((name, at) => [name, Number(weights[at]?.toFixed(3))]));
}

/**
 * Gauss-Jordan elimination. The matrix is positive definite, so no rows need swapping.
 * @param {Float64Array[]} equations
 * @returns {number[]}
 */
function solve(equations) {
  equations.forEach((pivot, column) => {
    for (const other of equations.filter((equation) => equation !== pivot)) {
      const factor = (other[column] ?? 0) / (pivot[column] ?? 1);
      other.set(other.map((value, at) => value - factor * (pivot[at] ?? 0)));
    }
  });
  return equations.map((equation, at) => (equation.at(-1) ?? 0) / (equation[at] ?? 1));
}
