import { formatBytes, formatShare } from '../../lib/format.ts';
import { REQUEST_LIMIT_BYTES } from '../../model/field.ts';
import type { Cause } from '../cause.ts';

export const bodyTooLarge: Cause = {
  id: 'body-too-large',
  errors: ['request-length', 'other'],
  explain({ error, httpStatus, bodyBytes = 0, stateBytes = 0 }) {
    // A server may also just close the connection on a body that is too long.
    const wasCutOff = httpStatus === 0 && bodyBytes > REQUEST_LIMIT_BYTES;
    if (error !== 'request-length' && !wasCutOff) return undefined;
    const isState = stateBytes > bodyBytes / 2;
    return {
      cause: isState
        ? 'The state makes the request too long.'
        : 'The request is too long, but not because of its state.',
      evidence: `The body is ${formatBytes(bodyBytes)}, and the state is ${formatShare(stateBytes, bodyBytes)} of it. ASP.NET’s default limit is 4 MB.`,
      fix: `${isState ? 'Shrink the state, starting with its heaviest controls, or raise' : 'For uploads, raise'} <httpRuntime maxRequestLength> and IIS’s maxAllowedContentLength.`,
    };
  },
};
