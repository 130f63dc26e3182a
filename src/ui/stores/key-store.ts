import { signal, untracked } from '@preact/signals';
import { keyVault } from '../../extension/key-vault.ts';
import type { StateRef } from '../../model/state.ts';
import { withHints, type Secret } from '../../protection/secret.ts';

export function originOf({ url = '' }: StateRef): string | undefined {
  return /^https?:/i.test(url) && URL.canParse(url) ? new URL(url).origin : undefined;
}

/** A key belongs to one origin. For a file that names none, it stays in this view's memory. */
export class KeyStore {
  private readonly byOrigin = signal<Partial<Record<string, Secret>>>({});
  private readonly forFiles = signal<Secret | undefined>();

  constructor() {
    keyVault.watch(() => void this.refresh());
  }

  /** The user key's cookie may have changed too, so this follows each capture. */
  async refresh(): Promise<void> {
    const keys = await keyVault.read();
    if (JSON.stringify(keys) !== JSON.stringify(this.byOrigin.peek())) this.byOrigin.value = keys;
  }

  secretFor(ref: StateRef): Secret | undefined {
    const origin = originOf(ref);
    return origin ? this.byOrigin.value[origin] : this.forFiles.value;
  }

  /** What was given for the site's other pages stays, whichever key is used now. */
  async keep(ref: StateRef, given: Secret | undefined): Promise<void> {
    const origin = originOf(ref);
    const { otherPaths, pageClasses, userKeys = [] } = untracked(() => this.secretFor(ref)) ?? {};
    const secret = given && withHints({ ...given, otherPaths, pageClasses, userKeys }, given);
    if (origin) await keyVault.write(origin, secret ?? null).then(() => this.refresh());
    else this.forFiles.value = secret;
  }
}
