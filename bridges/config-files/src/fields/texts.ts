// The version and the text fields, which are found by name.
import { type Container, ErafError, type Field } from '@eraf/core'
import { MAX_FIELD_LENGTH } from '../limits.js'
import { type Setting, shown } from '../setting.js'
import { type Ledger, textOf } from './ledger.js'
import { groupOf, textFieldOf } from './names.js'

function store(container: Container, field: Field, setting: Setting, ledger: Ledger): void {
  const bytes = ledger.bytesOf(setting)
  if (bytes.length > MAX_FIELD_LENGTH)
    ledger.leave(setting, `It is too long for the ${field}, which holds 65,535 bytes.`)
  else {
    container.set(field, bytes)
    ledger.take(setting)
  }
}

export function takeVerbatim(container: Container, ledger: Ledger): void {
  for (const setting of ledger.open()) {
    if (setting.verbatim && !container.has(setting.verbatim)) store(container, setting.verbatim, setting, ledger)
  }
}

export function takeTexts(container: Container, ledger: Ledger): void {
  const candidates = ledger.open().flatMap((setting) => {
    // A list of users or tokens is not this credential's own, and `token: true` is a switch.
    const isSwitch = setting.value === 'true' || setting.value === 'false'
    const meaning = setting.isListItem || isSwitch ? undefined : textFieldOf(setting)
    return meaning ? [{ setting, group: groupOf(setting), ...meaning }] : []
  })
  // A user name goes with its own password: DB_USER with DB_PASSWORD, and not with SMTP_PASSWORD.
  const groupsWith = (field: Field): string[] =>
    candidates.filter((one) => one.field === field).map(({ group }) => group)
  const withPassword = new Set(groupsWith('password'))
  const logins = groupsWith('username').filter((group) => withPassword.has(group))
  const login = logins.includes('') ? '' : logins[0]
  const order = ({ group, rank, setting }: (typeof candidates)[number]): number =>
    (group === login ? 0 : 100) + (setting.isNested ? 10 : 0) + rank

  const sources = new Map<string, string>()
  for (const { setting, field } of candidates.toSorted((a, b) => order(a) - order(b))) {
    const source = sources.get(field)
    if (field === 'version') {
      if (!source && takeVersion(container, setting, ledger)) sources.set(field, setting.name)
    } else if (container.has(field)) {
      const reason = source
        ? `The container's ${field} is ${shown(source)}.`
        : `The container already has its ${field}.`
      ledger.leave(setting, reason)
    } else {
      store(container, field, setting, ledger)
      sources.set(field, setting.name)
    }
  }
}

function takeVersion(container: Container, setting: Setting, ledger: Ledger): boolean {
  try {
    container.version = textOf(setting) ?? ''
    ledger.take(setting)
    return true
  } catch (error) {
    if (!(error instanceof ErafError)) throw error
    ledger.leave(setting, "A container's version is three numbers from 0 to 255.")
    return false
  }
}
