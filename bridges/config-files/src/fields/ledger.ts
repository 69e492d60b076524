import { ErafError } from '@eraf/core'
import { equalBytes, strictText, toBytes } from '@eraf/core/utils'
import { NO_FIELD, type Setting, shown } from '../setting.js'
import { namesCredential, textFieldOf } from './names.js'

const ENCRYPTED = /^(?:ENC[[(]|encrypted:|\$ANSIBLE_VAULT;|\{cipher\}|enc:[\w+/]{40})|\$\{enc:/
const TEMPLATE = /\$\{[\w.:-]{1,100}\}|\{\{[^{}]{1,100}\}\}|<%=/

export const textOf = ({ value }: Setting): string | undefined =>
  typeof value === 'string' ? value : strictText(value)

/** Keeps account of a file's settings: whatever nobody takes is named. */
export class Ledger {
  readonly warnings: string[] = []
  readonly #left = new Map<Setting, string | undefined>()
  readonly #isValidText: boolean
  hasTaken = false

  constructor(settings: Setting[], isValidText: boolean) {
    this.#isValidText = isValidText
    const last = new Map(settings.map((setting) => [setting.name, setting]))
    for (const setting of settings) {
      // An empty value loses nothing.
      if (setting.value.length === 0 && !setting.unusable) continue
      const isEncrypted = !setting.verbatim && typeof setting.value === 'string' && ENCRYPTED.test(setting.value)
      const later = last.get(setting.name) as Setting
      if (setting.unusable) this.#left.set(setting, setting.unusable)
      else if (later !== setting) {
        if (later.value !== setting.value) this.#left.set(setting, 'It is set twice, and the later value counts.')
      } else
        this.#left.set(setting, isEncrypted ? 'Another program has encrypted it: decrypt the file first.' : undefined)
    }
  }

  /** What has been neither taken nor left out. */
  open(): Setting[] {
    return [...this.#left].filter(([, reason]) => reason === undefined).map(([setting]) => setting)
  }

  leave(setting: Setting, reason: string): void {
    this.#left.set(setting, reason)
  }

  /** For a certificate or key, which is stored anew. */
  take(setting: Setting): void {
    this.#left.delete(setting)
    this.hasTaken = true
  }

  /** The bytes of a value that is stored as it is. */
  keep(setting: Setting): Uint8Array {
    const { name, value, doubt, verbatim } = setting
    // In a file of another encoding, even what happens to be valid UTF-8 is not what was meant.
    if (typeof value === 'string' && (this.#isValidText ? /\p{Cs}/u : /\P{ASCII}/u).test(value)) {
      const cause = this.#isValidText ? 'has half a character, which UTF-8 cannot hold' : 'is not in UTF-8 or UTF-16'
      const hint = 'Save the file as UTF-8; it may now be in an encoding such as Windows-1252.'
      throw new ErafError('not_text', `The text of ${shown(name)} ${cause}.`, hint)
    }
    const isTemplate = !verbatim && typeof value === 'string' && TEMPLATE.test(value)
    if (doubt || isTemplate)
      this.warnings.push(`${shown(name)} ${doubt ?? 'looks like a template. It was kept as written'}.`)
    this.take(setting)
    return toBytes(value, 'The value')
  }

  /** A repeat of what a field already holds loses nothing. */
  leaveUnlessSame(setting: Setting, stored: Uint8Array, reason: string): void {
    const { value } = setting
    if (typeof value === 'string' ? value === strictText(stored) : equalBytes(value, stored)) this.take(setting)
    else this.leave(setting, reason)
  }

  skipped(): { name: string; reason: string }[] {
    const lines = [...this.#left].map(([setting, reason]) => ({
      name: shown(setting.name),
      reason: reason ?? usualReason(setting),
    }))
    return [...new Map(lines.map((line) => [`${line.name}\n${line.reason}`, line])).values()]
  }

  /** The first reason that says more than that there is no field. */
  firstCause(): string | undefined {
    const found = this.skipped().find(({ reason }) => reason !== NO_FIELD)
    return found && `${found.name}: ${found.reason}`
  }
}

function usualReason(setting: Setting): string {
  const text = textOf(setting) ?? ''
  const isPath = text.length < 300 && /\.(?:pem|crt|cer|key|p12|pfx)$|^\.{0,2}\/[\w.-]+\//.test(text)
  if (isPath) return 'It names another file, which is not read.'
  const isMeantAsOne =
    namesCredential(setting) && !textFieldOf(setting) && !/(?:id|url|uri|arn|type)$/i.test(setting.key)
  return isMeantAsOne ? 'It holds no certificate or private key in a known form.' : NO_FIELD
}
