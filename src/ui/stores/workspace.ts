import { computed, effect, signal } from '@preact/signals';
import type { LiveTab } from '../../extension/live-tab.ts';
import type { TabCapture } from '../../store/tabs.ts';
import type { StateHandle } from '../../worker/load.ts';
import { ExportJob } from './export-job.ts';
import { FileStore } from './file-store.ts';
import { OpenState } from './open-state.ts';

/** Which states there are, and which of them is shown. */
export class Workspace {
  readonly capture = signal<TabCapture | undefined>();
  readonly state = new OpenState();
  readonly exportJob = new ExportJob();
  readonly files = new FileStore();
  readonly chosenIndex = signal(0);

  /** The largest form's main state first. */
  readonly handles = computed((): StateHandle[] => {
    const listed = this.files.shown.value;
    if (listed) return listed.refs.map((ref) => ({ ref, file: listed.file }));
    const forms = this.capture.value?.frames.flatMap((frame) => frame.forms) ?? [];
    return forms
      .sort(([first], [second]) => second.chars - first.chars)
      .flat()
      .map((ref) => ({ ref }));
  });

  readonly current = computed(
    (): StateHandle | undefined =>
      this.handles.value[this.chosenIndex.value] ?? this.handles.value[0],
  );

  constructor(readonly tab?: LiveTab) {
    this.state.client.start();
    tab?.watch((capture) => (this.capture.value = capture));
    this.files.shown.subscribe(() => (this.chosenIndex.value = 0));
    effect(() => this.state.show(this.current.value));
  }

  export(): void {
    void this.exportJob.run(this.handles.value);
  }
}
