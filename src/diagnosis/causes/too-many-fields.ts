import { formatCount, plural } from '../../lib/format.ts';
import type { Cause } from '../cause.ts';

/** The limit up to ASP.NET 4.0. From 4.5 there is none unless one is set. */
const USUAL_LIMIT = 1000;

export const tooManyFields: Cause = {
  id: 'too-many-fields',
  errors: ['too-many-fields', 'hidden'],
  explain({ error, exception, fields, fieldCount = fields?.length ?? 0 }) {
    const isSure = error === 'too-many-fields';
    if (!isSure && fieldCount <= USUAL_LIMIT) return undefined;
    const limit = exception?.subject
      ? `The limit is ${formatCount(Number(exception.subject))}.`
      : `The usual limit is ${formatCount(USUAL_LIMIT)}.`;
    return {
      cause: `The form ${isSure ? 'has' : 'probably has'} more fields than aspnet:MaxHttpCollectionKeys allows. The state is not at fault.`,
      evidence: `${fieldCount > 0 ? `${plural(fieldCount, 'field')} were posted. ` : ''}${limit}`,
      fix: 'Page the rows that have inputs, or raise the limit with <add key="aspnet:MaxHttpCollectionKeys" value="…" /> in <appSettings>.',
    };
  },
};
