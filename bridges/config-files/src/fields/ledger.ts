import { type Setting, shown } from '../setting.js'
import { bytesOf, ENCRYPTED, isEncrypted, placeholderWarnings, refuseAmbiguous } from './values.js'

/** Tracks which settings went into the twelve fields, so that the rest can be kept as named fields or reported. */
export class Ledger {
  readonly warnings: string[] = []
  /** The settings that are not, or only partly, in the twelve fields, with the reason if one was found. */
  readonly left = new Map<Setting, string | undefined>()
  readonly #isMisencoded: boolean

  constructor(settings: Setting[], isMisencoded: boolean) {
    this.#isMisencoded = isMisencoded
    for (const setting of settings) {
      const reason = isEncrypted(setting) ? ENCRYPTED : setting.value.length === 0 ? 'It is empty.' : undefined
      this.left.set(setting, setting.fault ?? setting.ignored ?? reason)
    }
  }

  /** The settings that are still undecided. */
  undecided(): Setting[] {
    return [...this.left].filter(([, reason]) => reason === undefined).map(([setting]) => setting)
  }

  leave(setting: Setting, reason: string): void {
    this.left.set(setting, reason)
  }

  /** `extras` are the things in its value that none of the twelve fields holds. */
  take(setting: Setting, extras: string[] = []): void {
    if (extras.length === 0) this.left.delete(setting)
    else this.leave(setting, `Only its key and certificates were taken, and it also holds ${extras.join(', ')}.`)
  }

  /** The bytes of a value that is to be stored as it is. */
  bytesOf(setting: Setting): Uint8Array {
    refuseAmbiguous([setting])
    if (setting.warning) this.warnings.push(`${shown(setting.name)} ${setting.warning}.`)
    this.warnings.push(...placeholderWarnings([setting]))
    return bytesOf(setting, this.#isMisencoded)
  }
}
