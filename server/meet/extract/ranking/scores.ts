import type { Described } from './features.ts';

export type Weights = Record<string, number>;

/** Two logistic regressions: one reads a sentence, the other corrects it by its neighbours, as decisions come in runs. */
export interface RankingModel {
  sentence: Weights;
  context: Weights;
}

export interface Scored extends Described {
  /** The estimated chance that the sentence states a decision. */
  chance: number;
}

/** Scores the sentences of one meeting, and returns the likeliest first. */
export function rank(described: Described[], model: RankingModel): Scored[] {
  const context = contextFeatures(described, model.sentence);
  return described
    .map((item, at) => ({ ...item, chance: chanceOf(context[at] ?? {}, model.context) }))
    .sort((a, b) => b.chance - a.chance);
}

export function contextFeatures(described: Described[], weights: Weights): Record<string, number>[] {
  const chances = described.map(({ features }) => chanceOf(features, weights));
  const logMean = (from: number, to: number): number => {
    const part = chances.slice(Math.max(from, 0), to);
    return Math.log(0.005 + part.reduce((sum, chance) => sum + chance, 0) / Math.max(part.length, 1));
  };
  const meeting = logMean(0, chances.length);
  return chances.map((chance, at) => ({
    own: Math.log(chance / (1 - chance)),
    before: logMean(at - 3, at),
    after: logMean(at + 1, at + 4),
    around: logMean(at - 12, at + 13),
    meeting,
  }));
}

export function chanceOf(features: Record<string, number>, weights: Weights): number {
  let sum = weights.bias ?? 0;
  for (const name in features) sum += (features[name] ?? 0) * (weights[name] ?? 0);
  return 1 / (1 + Math.exp(-sum));
}
