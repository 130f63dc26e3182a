import type { VNode } from 'preact';
import type { ControlLabel } from '../analysis/describe.ts';

export function ControlName({
  kind,
  name,
  isNamed,
  isLikely,
}: Omit<ControlLabel, 'snippet'>): VNode {
  return (
    <>
      {kind && <span class="type">{kind} </span>}
      <bdi class={isNamed ? 'label' : 'label nameless'}>{name}</bdi>
      {isLikely && (
        <span class="likely" title="The evidence for this is not conclusive">
          likely
        </span>
      )}
    </>
  );
}
