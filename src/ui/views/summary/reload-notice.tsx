import type { VNode } from 'preact';
import { formatBytes, plural } from '../../../lib/format.ts';
import type { Workspace } from '../../stores/workspace.ts';
import { Notice } from '../../widgets/notice.tsx';

/** What the page weighed before it was loaded again, where that differs. */
export function ReloadNotice({
  workspace: { capture, current },
}: {
  workspace: Workspace;
}): VNode | null {
  const { ref, file } = current.value ?? {};
  const load = capture.value?.loads?.find(
    ({ url, chars }) => url === ref?.url && chars === ref.chars,
  );
  if (file || ref?.history || load?.earlierChars === undefined) return null;
  const { chars, earlierChars } = load;
  return (
    <Notice>
      Before the reload this page’s state was <strong>{formatBytes(earlierChars)}</strong>. Now it
      is <strong>{formatBytes(chars)}</strong>:{' '}
      <strong
        class={chars < earlierChars ? 'good' : 'bad'}
        title={plural(Math.abs(chars - earlierChars), 'character')}
      >
        {formatBytes(Math.abs(chars - earlierChars))} {chars < earlierChars ? 'lighter' : 'heavier'}
      </strong>
      .
    </Notice>
  );
}
