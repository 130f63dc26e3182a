import type { ControlTable } from './controls.ts';

export interface HeavyControl {
  control: number;
  /** Its total bytes, less those of the listed controls inside it. */
  bytes: number;
}

/** The controls that a developer would act on: the grid, not its ancestors or its cells. */
export function heaviestControls(controls: ControlTable, limit: number): HeavyControl[] {
  const found: HeavyControl[] = [];
  const visit = (control: number): void => {
    const children = controls.children(control);
    if (control > 0 && (children.length === 0 || children.length > 20)) {
      found.push({ control, bytes: controls.totalBytes(control) });
      return;
    }
    found.push({ control, bytes: controls.ownBytes[control] });
    children.forEach(visit);
  };
  if (controls.count > 0) visit(0);
  return found.sort((first, second) => second.bytes - first.bytes).slice(0, limit);
}
