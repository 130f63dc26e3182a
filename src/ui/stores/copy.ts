import { copyToClipboard } from '../widgets/clipboard.ts';
import { whenAnswered } from './view-error.ts';

/** For a menu or a key, which have no button to show a failure on. */
export function copy(text: Promise<string> | string): void {
  whenAnswered(Promise.resolve(text).then(copyToClipboard), () => undefined);
}
