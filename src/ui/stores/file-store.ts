import { batch, signal } from '@preact/signals';
import { plural } from '../../lib/format.ts';
import { Cancelled, WorkerClient } from '../../worker/client.ts';
import type { FileListing, OpenFile } from '../../worker/files.ts';

export interface ListedFile extends FileListing {
  file: OpenFile;
}

const NAMED_REFUSALS = 3;

/** The files that are shown in place of the live page. One that holds no state changes nothing. */
export class FileStore {
  /** Those that were opened together. `shown` is one of them. */
  readonly opened = signal<readonly ListedFile[]>([]);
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

  async open(files: readonly File[]): Promise<void> {
    this.cancel();
    const [listed, refusals]: [ListedFile[], string[]] = [[], []];
    for (const blob of files) {
      const name = (this.reading.value = blob.name);
      const file: OpenFile = { id: crypto.randomUUID(), name, blob };
      try {
        const listing = await this.client.call('listFile', file);
        if (listing.isTrace && (this.showsState() || files.length > 1)) this.trace.value = file;
        else if (listing.refs.length > 0 || listing.failure) listed.push({ ...listing, file });
        else refusals.push(`${name}: ${listing.message}`);
      } catch (error) {
        if (error instanceof Cancelled) return;
        refusals.push(`${name} could not be read. ${(error as Error).message}`);
      }
    }
    this.client.stop();
    const more = refusals.splice(NAMED_REFUSALS).length;
    if (more > 0) refusals.push(`${plural(more, 'more file')} gave no state either.`);
    batch(() => {
      if (listed.length > 0) [this.opened.value, this.shown.value] = [listed, listed[0]];
      this.refusal.value = refusals.join(' ') || undefined;
      this.reading.value = undefined;
    });
  }

  close(): void {
    batch(() => ([this.opened.value, this.shown.value] = [[], undefined]));
  }

  paste(text: string): void {
    void this.open([new File([text], 'Pasted text')]);
  }

  cancel(): void {
    this.client.stop();
    this.reading.value = this.refusal.value = undefined;
  }
}
