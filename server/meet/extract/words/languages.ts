// The commonest words of a language give it away. No word here belongs to both lists.
const words = (list: string): Set<string> => new Set(list.split(/\s+/));

export const ENGLISH = words(
  `the and that this with you have should it not be are what they for but can need yes yeah from when there would our let`,
);

/** German, Dutch, French, Spanish, Portuguese, Italian, the Nordic languages, Polish, Czech, Turkish, Finnish and Indonesian. */
export const OTHER_LANGUAGES = words(
  `der das und ist nicht wir ich ein eine auch auf für mit sollten müssen het een niet dat moeten ook voor zijn
  le les des est nous vous une pas pour que qui dans oui je sur faut el los las una por para sí pero está del hay
  não uma com você sim os che di sono della dobbiamo anche è och att det inte är og ikke jeg på skal
  nie się jest że tak musimy se jsme bir ve bu için evet että ei mutta yang dan tidak kita untuk`,
);
