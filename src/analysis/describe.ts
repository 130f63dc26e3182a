import type { Inspection } from './inspection.ts';
import { preview } from './preview.ts';
import { controlProperties } from './properties.ts';

export interface ControlLabel {
  kind?: string;
  name: string;
  snippet: string;
}

export function labelControl({ state }: Inspection, control: number): ControlLabel {
  const controls = state.controls!;
  const [largest] = controlProperties(controls, control).sort(
    (first, second) => second.bytes - first.bytes,
  );
  return {
    name: control === 0 ? 'Page' : controls.path(control),
    snippet: largest ? `${largest.name} = ${preview(controls.tree, largest.node)}` : '',
  };
}
