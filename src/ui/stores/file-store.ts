import { signal } from '@preact/signals';
import { Cancelled, WorkerClient } from '../../worker/client.ts';
import type { FileListing, OpenFile } from '../../worker/files.ts';

export interface ListedFile extends FileListing {
  file: OpenFile;
}

/** The file that is shown in place of the live page. One that holds no state changes nothing. */
export class FileStore {
  readonly shown = signal<ListedFile | undefined>();
  /** A trace.axd page, which names the controls of whatever state it fits. */
  readonly trace = signal<OpenFile | undefined>();
  readonly reading = signal<string | undefined>();
  readonly refusal = signal<string | undefined>();
  private readonly client = new WorkerClient(() => {
    this.cancel();
    this.refusal.value = 'Reading the file stopped, probably for lack of memory.';
  });

  constructor(private readonly showsState: () => boolean) {}

  async open(blob: Blob, name: string): Promise<void> {
    this.cancel();
    this.reading.value = name;
    const file: OpenFile = { id: crypto.randomUUID(), name, blob };
    try {
      const listing = await this.client.call('listFile', file);
      if (listing.isTrace && this.showsState()) this.trace.value = file;
      else if (listing.refs.length > 0 || listing.failure) this.shown.value = { ...listing, file };
      else this.refusal.value = `${name}: ${listing.message}`;
    } catch (error) {
      if (error instanceof Cancelled) return;
      this.refusal.value = `${name} could not be read. ${(error as Error).message}`;
    }
    this.client.stop();
    this.reading.value = undefined;
  }

  paste(text: string): void {
    void this.open(new Blob([text]), 'Pasted text');
  }

  cancel(): void {
    this.client.stop();
    this.reading.value = this.refusal.value = undefined;
  }
}
