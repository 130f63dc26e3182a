import { formatBytes, formatShare } from '../../lib/format.ts';
import { REQUEST_LIMIT_BYTES } from '../../model/field.ts';
import type { Cause } from '../cause.ts';

export const bodyTooLarge: Cause = {
  id: 'body-too-large',
  errors: ['request-length', 'hidden', 'not-found'],
  explain({ error, httpStatus = 0, bodyBytes = 0, stateBytes = 0 }) {
    const isSure = error === 'request-length';
    // A server may also just close the connection on a body that is too long.
    if (
      !isSure &&
      (bodyBytes <= REQUEST_LIMIT_BYTES ||
        httpStatus > 500 ||
        httpStatus === 401 ||
        httpStatus === 403)
    )
      return undefined;
    const isState = stateBytes > bodyBytes / 2;
    const isBeforeAspNet = httpStatus === 413 || httpStatus === 404;
    const raise = isBeforeAspNet
      ? 'IIS’s maxAllowedContentLength, its uploadReadAheadSize (48 kB by default, which applies with client certificates), or the proxy’s limit.'
      : '<httpRuntime maxRequestLength>, which counts kilobytes, and above 30 MB also IIS’s maxAllowedContentLength.';
    const limit = isBeforeAspNet
      ? `Status ${httpStatus} comes from IIS or a proxy, before ASP.NET’s own limit.`
      : `ASP.NET’s default limit is 4 MB${bodyBytes > REQUEST_LIMIT_BYTES ? '' : ', so this application sets a lower one'}.`;
    return {
      title: isBeforeAspNet ? 'The request is too large' : undefined,
      cause: isState
        ? `The state ${isSure ? 'makes' : 'probably makes'} the request too long.`
        : `The request is ${isSure ? '' : 'probably '}too long, but not because of its state.`,
      evidence: `The body is ${formatBytes(bodyBytes)}, and the state is ${formatShare(stateBytes, bodyBytes)} of it. ${limit}`,
      fix: `${isState ? 'Shrink the state, starting with its heaviest controls, or raise' : 'For uploads, raise'} ${raise}`,
    };
  },
};
