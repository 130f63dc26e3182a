import { CANNOT_TELL, type Cause } from '../cause.ts';

export const noResponse: Cause = {
  id: 'no-response',
  errors: ['hidden'],
  explain({ httpStatus }) {
    if (httpStatus !== 0) return undefined;
    return {
      cause: CANNOT_TELL,
      evidence: 'No response came.',
      fix: 'The Network panel shows how the connection ended.',
    };
  },
};
