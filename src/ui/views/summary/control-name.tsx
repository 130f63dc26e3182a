import type { VNode } from 'preact';
import type { ControlLabel } from '../../../naming/label.ts';

export function ControlName({
  kind,
  name,
  owner,
  isNamed,
  isLikely,
}: Omit<ControlLabel, 'snippet'>): VNode {
  const type = kind || (isNamed ? '' : 'Control');
  return (
    <>
      {type && <span class="type">{type} </span>}
      <span class={isNamed ? 'name' : 'name nameless'}>
        <bdi class="label">{owner ? `${name} in ${owner}` : name}</bdi>
      </span>
      {isLikely && (
        <span class="likely" title="The evidence for this is not conclusive">
          likely
        </span>
      )}
    </>
  );
}
