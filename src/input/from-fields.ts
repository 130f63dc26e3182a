import type { FormField } from '../model/field.ts';
import type { Input } from '../model/input.ts';
import type { FoundState } from '../model/state.ts';
import { findStates } from '../sources/form-states.ts';
import { explainNoState } from '../sources/lookalikes.ts';

export function fromFields(kind: string, fields: FormField[], url?: string): Input {
  return fromStates(
    kind,
    findStates(fields).map((state) => ({ ...state, url })),
    fields,
  );
}

export function fromStates(kind: string, states: FoundState[], fields: FormField[]): Input {
  return { kind, states, message: states.length > 0 ? undefined : explainNoState(kind, fields) };
}
