import { signal } from '@preact/signals';
import { Cancelled, WorkerClient } from '../../worker/client.ts';
import type { ExportRequest } from '../../worker/export.ts';

/** Long enough for the browser to have taken the file over. */
const URL_LIFETIME_MS = 60_000;

/** Writes a report in a worker of its own, so the views stay usable meanwhile. */
export class ExportJob {
  readonly isRunning = signal(false);
  /** Saves a report of decrypted state, once the user has been warned. */
  readonly withheld = signal<(() => void) | undefined>();
  readonly message = signal<string | undefined>();
  private readonly client = new WorkerClient(
    () =>
      (this.message.value =
        'The export stopped, probably for lack of memory. The command line may still write it.'),
  );

  async run(pending: Promise<ExportRequest>): Promise<void> {
    this.isRunning.value = true;
    this.message.value = this.withheld.value = undefined;
    try {
      const request = await pending;
      if (!this.isRunning.value) return;
      const { report, holdsDecrypted } = await this.client.call('exportReport', request);
      this.save(report, reportFileName(request.loadables[0]?.ref.url), holdsDecrypted);
    } catch (error) {
      if (!(error instanceof Cancelled))
        this.message.value = `The export failed. ${(error as Error).message}`;
    } finally {
      this.cancel();
    }
  }

  save(file: Blob, name: string, holdsDecrypted: boolean): void {
    if (holdsDecrypted) this.withheld.value = () => download(file, name);
    else download(file, name);
  }

  answer(saves: boolean): void {
    if (saves) this.withheld.value?.();
    this.withheld.value = undefined;
  }

  cancel(): void {
    this.client.stop();
    this.isRunning.value = false;
  }
}

/** The address comes from any site, so only plain characters of it reach the file system. */
function reportFileName(url = ''): string {
  const page = url.split(/[?#]/)[0].split('/').findLast(Boolean) ?? '';
  const stem = page
    .replace(/\.aspx$/i, '')
    .replace(/[^A-Za-z0-9]+/g, '-')
    .slice(0, 60)
    .replace(/^-|-$/g, '');
  return `viewstate${stem && `-${stem}`}.json`;
}

function download(blob: Blob, name: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFETIME_MS);
}
