import type { ControlTable } from './controls.ts';
import type { Inspection } from './inspection.ts';
import { preview } from './preview.ts';
import { controlProperties } from './properties.ts';

export interface ControlLabel {
  kind?: string;
  name: string;
  snippet: string;
}

const SNIPPET_CONTROLS = 8;

export function labelControl({ state }: Inspection, control: number): ControlLabel {
  const controls = state.controls!;
  return {
    name: control === 0 ? 'Page' : controls.path(control),
    snippet: snippetOf(controls, control),
  };
}

/** The largest value that a control saves, or failing that, one of its first descendants'. */
export function snippetOf(controls: ControlTable, control: number): string {
  for (let at = control; at < Math.min(controls.ends[control], control + SNIPPET_CONTROLS); at++) {
    const [largest] = controlProperties(controls, at).sort(
      (first, second) => second.bytes - first.bytes,
    );
    if (largest) return `${largest.name} = ${preview(controls.tree, largest.node)}`;
  }
  return '';
}
