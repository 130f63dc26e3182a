import { decodeFound } from '../../controls/decode-found.ts';
import { formatCount, plural } from '../../lib/format.ts';
import { digestOf } from '../../sources/errors/exception.ts';
import { TRANSIT_ERRORS, type Cause } from '../cause.ts';

const FIX =
  'Look for a script, proxy or firewall that limits a field’s length. Shrink the state, or split it with <pages maxPageStateFieldLength>.';

export const stateCutShort: Cause = {
  id: 'state-cut-short',
  errors: TRANSIT_ERRORS,
  explain({ sent, served, exception }) {
    const echo = exception?.echo;
    if (
      echo &&
      !echo.isShortened &&
      echo.chars < sent.chars &&
      echo.digest === digestOf(sent.text.slice(0, echo.chars))
    )
      return {
        cause: 'The state was cut short on its way to the server.',
        evidence: `The browser sent ${plural(sent.chars, 'character')}, and the error page shows that only the first ${formatCount(echo.chars)} arrived.`,
        fix: FIX,
      };
    if (sent.isShortened) return undefined;
    if (!served) {
      const { status, problem } = decodeFound(sent);
      return status === 'partial'
        ? { cause: 'The state is damaged.', evidence: problem!.message, fix: FIX }
        : undefined;
    }
    if (served.text === sent.text || !served.text.startsWith(sent.text)) return undefined;
    return {
      cause: 'The state was cut short.',
      evidence: `${plural(served.chars, 'character')} were served, and only the first ${formatCount(sent.chars)} were sent.`,
      fix: FIX,
    };
  },
};
