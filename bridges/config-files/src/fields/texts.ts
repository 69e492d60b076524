// The version and the text fields, which are found by name.
import { type Container, ErafError, type Field } from '@eraf/core'
import { type Setting, shown } from '../setting.js'
import { type Ledger, textOf } from './ledger.js'
import { groupOf, textFieldOf } from './names.js'

const MAX_FIELD_LENGTH = 65_535

function store(container: Container, field: Field, setting: Setting, ledger: Ledger): void {
  const bytes = ledger.keep(setting)
  if (bytes.length > MAX_FIELD_LENGTH) {
    const reason = `${shown(setting.name)} is too long for the ${field}, which holds 65,535 bytes.`
    throw new ErafError('too_large', reason, 'Take it out of the file.')
  }
  container.set(field, bytes)
}

export function takeVerbatim(container: Container, ledger: Ledger): void {
  for (const setting of ledger.open()) {
    if (setting.verbatim && !container.has(setting.verbatim)) store(container, setting.verbatim, setting, ledger)
  }
}

export function takeTexts(container: Container, ledger: Ledger): void {
  const candidates = ledger.open().flatMap((setting) => {
    // A list of users or tokens is not this credential's own.
    const meaning = setting.name.endsWith(']') ? undefined : textFieldOf(setting)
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
      ledger.leaveUnlessSame(setting, container.get(field), reason)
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
