import { findStates } from './form-states.ts';
import type { HarEntry } from './importers/har.ts';
import { readResponse } from './importers/response.ts';
import type { Input } from './model.ts';

export function readHar(entries: HarEntry[]): Input {
  const states = entries.flatMap(({ url, fields = [], responseText }) =>
    [...findStates(fields), ...readResponse(responseText).forms.flat()].map((state) => ({
      ...state,
      url,
    })),
  );
  return {
    kind: 'HAR file',
    states,
    isSequence: true,
    message: states.length > 0 ? undefined : 'This HAR file holds no ASP.NET view state.',
  };
}
