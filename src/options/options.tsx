import { render, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import { BADGE_COLORS, badgeText } from '../extension/badge-look.ts';
import { DEFAULT_EDITOR_LINK } from '../extension/editor-link.ts';
import { DEFAULT_SETTINGS, settingsProblem, type Settings } from '../extension/settings-format.ts';
import { readSettings, writeSettings } from '../extension/settings.ts';
import '../ui/widgets/base.css';
import './options.css';

const THRESHOLDS = [
  ['amberChars', 'Amber from', BADGE_COLORS.amber],
  ['redChars', 'Red from', BADGE_COLORS.red],
] as const;

function Options({ stored }: { stored: Settings }): VNode {
  const [settings, setSettings] = useState(stored);
  const [status, setStatus] = useState('');
  const change = async (next: Settings): Promise<void> => {
    setSettings(next);
    const problem = settingsProblem(next);
    setStatus(problem ? `Not saved. ${problem}` : '');
    if (problem) return;
    await writeSettings(next);
    setStatus('Saved.');
  };
  return (
    <main class="options">
      <h1>ViewState Lens</h1>
      <h2>Badge colours</h2>
      <p class="muted">
        The badge shows how many characters of view state a page holds. It is green below these
        sizes.
      </p>
      {THRESHOLDS.map(([key, label, colors]) => (
        <label>
          <span>{label}</span>
          <input
            type="number"
            min="0"
            value={Number.isNaN(settings[key]) ? '' : settings[key]}
            onInput={(event) =>
              void change({ ...settings, [key]: event.currentTarget.valueAsNumber })
            }
          />
          characters
          <span
            class="badge"
            aria-hidden="true"
            style={{ background: colors.background, color: colors.text }}
          >
            {badgeText(settings[key] || 0)}
          </span>
        </label>
      ))}
      <h2>Open in editor</h2>
      <p class="muted">
        The link that opens a project’s file: <code>{'{path}'}</code> stands for its full path, and{' '}
        <code>{'{line}'}</code> for the line. Left empty, it is VS Code’s.
      </p>
      <label>
        <span>Link</span>
        <input
          class="wide"
          spellcheck={false}
          placeholder={DEFAULT_EDITOR_LINK}
          value={settings.editorLink ?? ''}
          onInput={(event) =>
            void change({ ...settings, editorLink: event.currentTarget.value.trim() || undefined })
          }
        />
      </label>
      <p>
        <button onClick={() => void change(DEFAULT_SETTINGS)}>Restore defaults</button>{' '}
        <span role="status">{status}</span>
      </p>
    </main>
  );
}

render(<Options stored={await readSettings()} />, document.body);
