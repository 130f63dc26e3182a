// Phrases that several remedies share.

/** ViewStateMode would do the same, but exists only from .NET 4.0. */
export const TURN_OFF = 'EnableViewState="false"';

/** The attribute with the step that must go with it: as one sentence, and the step alone to stand beside an edit. */
export function turnOffAnd(codeStep: string, where = ''): { change: string; codeStep: string } {
  const step = codeStep[0].toLowerCase() + codeStep.slice(1);
  return { change: `Add ${TURN_OFF}${where}, and ${step}`, codeStep };
}

export const NOT_SEEN = 'Only the state is here, not the page; open the page to settle it.';

export const COMPRESS =
  'compress the state in a PageStatePersister, which changes no behaviour and saves about 40–70%';

export const SELF_BINDING =
  'If it has a DataSourceID it binds itself: then the attribute is enough, and setting DataSource as well throws.';

export const IN_TEMPLATE =
  'It is filled when its row is bound, so fill it again in PreRender from the row’s key. Leave view state on for the control that holds the rows.';
