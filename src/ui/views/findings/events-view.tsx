import type { VNode } from 'preact';
import { formatCount, plural } from '../../../lib/format.ts';
import type { Registration } from '../../../model/state.ts';
import type { EventSummary } from '../../../protection/registered.ts';

const SHOWN_CONTROLS = 300;

function verdict({ isRegistered, options, missing, examples }: Registration): string {
  if (!isRegistered) return 'not registered';
  if (options === 0) return 'registered';
  return missing === 0
    ? `all ${plural(options, 'value')} registered`
    : `${formatCount(missing)} of ${plural(options, 'value')} not registered: ${examples.join(', ')}`;
}

export function EventsView({
  events: { events, matchesState, controls },
}: {
  events: EventSummary;
}): VNode {
  const bond =
    matchesState === undefined
      ? ''
      : matchesState
        ? '; it belongs to this view state'
        : '; it belongs to another view state';
  return (
    <details open={matchesState === false}>
      <summary class={matchesState === false ? 'bad' : undefined}>
        Event validation allows {plural(events, 'event')}
        {bond}
      </summary>
      <ul class="properties">
        {controls.slice(0, SHOWN_CONTROLS).map((control) => (
          <li>
            <bdi>{control.name}</bdi>{' '}
            <bdi class={control.isRegistered && control.missing > 0 ? 'bad' : 'muted'}>
              {verdict(control)}
            </bdi>
          </li>
        ))}
      </ul>
      <p class="muted">
        {controls.length > 0
          ? 'Many third-party fields register nothing and are never checked, so “not registered” alone is no fault.'
          : 'Open the page itself to see which of its controls are registered.'}
      </p>
    </details>
  );
}
