import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { StateSummary } from '../../../inspection/summary.ts';
import { decodeText } from '../../../lib/text-encoding.ts';
import { originOf } from '../../stores/key-store.ts';
import type { Workspace } from '../../stores/workspace.ts';
import { FileButton } from '../../widgets/file-button.tsx';
import { Notice } from '../../widgets/notice.tsx';

const MAX_CONFIG_BYTES = 5_000_000;
const HINT_FIELDS = [
  ['otherPaths', 'Page’s path, if the URL hides it', '~/Orders.aspx'],
  ['userKeys', 'ViewStateUserKey, if one is set', ''],
  ['pageClasses', 'ClassName, if the page has one', ''],
] as const;
const NO_HINTS = { otherPaths: '', userKeys: '', pageClasses: '' };

export function KeyForm({ workspace: { keys, current } }: { workspace: Workspace }): VNode {
  const { ref, secret } = current.value!;
  const [text, setText] = useState('');
  const [hints, setHints] = useState(NO_HINTS);
  const [problem, setProblem] = useState<string>();
  const use = async (config: string): Promise<void> => {
    // On demand, as the markup parser behind it is as large as the rest of the view.
    const { KeyError, parseMachineKey } = await import('../../../codec/protection/machine-key.ts');
    try {
      const kept = config.trim() === '' ? secret : undefined;
      void keys.keep(ref, {
        machineKey: kept?.machineKey ?? parseMachineKey(config),
        file: kept?.file,
        otherPaths: [hints.otherPaths.trim()],
        userKeys: [hints.userKeys],
        pageClasses: [hints.pageClasses.trim()],
      });
      setText('');
      setHints(NO_HINTS);
      setProblem(undefined);
    } catch (error) {
      if (!(error instanceof KeyError)) throw error;
      setProblem(error.message);
    }
  };
  const open = async (file: File): Promise<void> =>
    use(decodeText(new Uint8Array(await file.slice(0, MAX_CONFIG_BYTES).arrayBuffer())).text);
  // Not a <form>, and no autocomplete or spell check: each would let the browser keep or send the key.
  return (
    <div
      class="key-form"
      onDrop={(event) => {
        const [file] = event.dataTransfer?.files ?? [];
        if (!file || event.dataTransfer!.items[0].webkitGetAsEntry()?.isDirectory) return;
        event.preventDefault();
        event.stopPropagation();
        void open(file);
      }}
    >
      <label>
        Paste the application’s &lt;machineKey&gt;{!secret && ', if that is all you have'}
        {secret && ', or leave this empty to keep the one you gave'}
        <textarea
          rows={2}
          autocomplete="off"
          spellcheck={false}
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      </label>
      <div class="optional">
        {HINT_FIELDS.map(([kind, label, placeholder]) => (
          <label>
            {label}
            {Boolean(secret?.[kind]?.length) && ` (${secret![kind]!.length} kept)`}
            <input
              autocomplete="off"
              spellcheck={false}
              placeholder={placeholder}
              value={hints[kind]}
              onInput={({ currentTarget }) =>
                setHints((all) => ({ ...all, [kind]: currentTarget.value }))
              }
            />
          </label>
        ))}
      </div>
      <p class="buttons">
        <button disabled={!secret && text.trim() === ''} onClick={() => void use(text)}>
          Use key
        </button>
        <FileButton label="Open web.config…" onFile={(file) => void open(file)} />
      </p>
      {problem && <Notice level="error">{problem}</Notice>}
      <p class="muted">
        The key stays in memory,{' '}
        {originOf(ref)
          ? `for ${originOf(ref)} alone, until the browser closes`
          : 'until this view closes'}
        . It is never saved, exported or sent.
      </p>
    </div>
  );
}

/** What the key did for this state, and the way to be rid of it. */
export function KeyNotice({
  workspace: { keys, current },
  summary: { key },
}: {
  workspace: Workspace;
  summary: StateSummary;
}): VNode | null {
  const { ref, secret } = current.value ?? {};
  if (!ref || (!secret && !key)) return null;
  return (
    <Notice level={key?.holds === false ? 'warning' : 'info'}>
      {key?.message ?? 'A key is kept for this site.'}{' '}
      {secret?.file && (
        <>
          The key is from <bdi>{secret.file}</bdi>, and goes when the project is forgotten.
        </>
      )}
      {secret && !secret.file && (
        <button class="link" onClick={() => void keys.keep(ref, undefined)}>
          Forget key
        </button>
      )}
    </Notice>
  );
}
