import { clip } from '../../lib/format.ts';
import { pagePath } from '../../model/page-path.ts';
import type { Cause } from '../cause.ts';

const LISTED_FIELDS = 3;

export const markupInField: Cause = {
  id: 'markup-in-field',
  errors: ['request-validation', 'hidden'],
  explain({ error, exception, fields = [], url, earlier }) {
    const isSure = error === 'request-validation';
    // A field that has passed with markup before is not validated.
    const passed = new Set(
      earlier
        .filter((each) => each.received && pagePath(each.url) === pagePath(url))
        .flatMap(
          (each) => each.fields?.filter(({ hasMarkup }) => hasMarkup).map(({ name }) => name) ?? [],
        ),
    );
    const suspects = fields
      .filter(({ name, hasMarkup }) => hasMarkup && !passed.has(name))
      .map(({ name }) => clip(name, 200));
    if (!isSure && suspects.length === 0) return undefined;
    const subject =
      exception?.subject ?? (suspects.slice(0, LISTED_FIELDS).join(', ') || 'A posted field');
    return {
      cause: `${subject} holds markup, which request validation ${isSure ? 'refused' : 'probably refused'}. The state is not at fault.`,
      evidence: 'It refuses &#, and < before a letter, !, / or ?.',
      fix: 'Encode the text before it is posted. Or let it through, and encode it wherever it is shown: with <httpRuntime requestValidationMode="4.5"> by ValidateRequestMode="Disabled" on that control; on older versions by ValidateRequest="false" on the page, which on 4.0 also needs requestValidationMode="2.0".',
    };
  },
};
