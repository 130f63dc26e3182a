import { decodeFound } from '../controls/decode-found.ts';
import type { DecodedState } from '../controls/decoded-state.ts';
import type { FoundState } from '../model/state.ts';
import { nameControls } from './name-controls.ts';
import { Names } from './names.ts';

/** A state with the names of its controls: all that labels, findings and diagnoses work from. */
export interface NamedState {
  readonly found: FoundState;
  readonly state: DecodedState;
  readonly names: Names;
}

export function nameState(found: FoundState, state = decodeFound(found)): NamedState {
  const { html, trace, names } = found;
  return {
    found,
    state,
    names: names && !trace ? Names.parse(names) : nameControls(state, html, trace),
  };
}
