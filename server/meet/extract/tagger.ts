/** A word and its part of speech (Universal Dependencies tags). `from` and `to` are offsets in the tagged text. */
export interface Word {
  text: string;
  tag: string;
  from: number;
  to: number;
}

export type Tagger = (text: string) => Word[];

let loading: Promise<Tagger> | undefined;

/** The one wink-nlp instance, loaded on first use: each further instance would grow its shared model. */
export function loadTagger(): Promise<Tagger> {
  return (loading ??= createTagger());
}

async function createTagger(): Promise<Tagger> {
  const [wink, model] = await Promise.all([import('wink-nlp'), import('wink-eng-lite-web-model')]);
  const nlp = wink.default(model.default, ['pos']);
  return (text) => {
    const tokens = nlp.readDoc(text).tokens();
    const tags = tokens.out(nlp.its.pos);
    let to = 0;
    return tokens.out().map((token, index) => {
      const from = Math.max(text.indexOf(token, to), to);
      to = from + token.length;
      return { text: token, tag: tags[index] ?? 'X', from, to };
    });
  };
}
