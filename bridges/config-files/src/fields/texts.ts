// The version and the text fields, which are found by name.
import type { Container, Field } from '@eraf/core'
import { unlessRefused } from '@eraf/core/internal'
import { type Setting, shown } from '../setting.js'
import type { Ledger } from './ledger.js'
import { groupOf, textFieldOf } from './names.js'

function store(container: Container, field: Field, setting: Setting, ledger: Ledger): void {
  const bytes = ledger.bytesOf(setting)
  if (unlessRefused(() => container.set(field, bytes), 'too_large')) ledger.take(setting)
  else ledger.leave(setting, `It is too long for the ${field}, which holds 65,535 bytes.`)
}

export function takeVerbatim(container: Container, ledger: Ledger): void {
  for (const setting of ledger.undecided()) {
    if (setting.verbatim && !container.has(setting.verbatim)) store(container, setting.verbatim, setting, ledger)
  }
}

export function takeTexts(container: Container, ledger: Ledger): void {
  const candidates = ledger.undecided().flatMap((setting) => {
    // A list of users or tokens is no part of one credential, and `token: true` is a switch.
    const isSwitch = setting.value === 'true' || setting.value === 'false'
    const meaning = setting.isListItem || isSwitch ? undefined : textFieldOf(setting)
    return meaning ? [{ setting, group: groupOf(setting), ...meaning }] : []
  })
  // A user name goes with the password of its group: DB_USER with DB_PASSWORD, and not with SMTP_PASSWORD.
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
    if (source) ledger.leave(setting, `The container's ${field} is ${shown(source)}.`)
    else if (field === 'version') takeVersion(container, setting, ledger)
    else if (container.has(field)) ledger.leave(setting, `The container already has its ${field}.`)
    else store(container, field, setting, ledger)
    if (!ledger.left.has(setting)) sources.set(field, setting.name)
  }
}

function takeVersion(container: Container, setting: Setting, ledger: Ledger): void {
  if (unlessRefused(() => container.setAny('version', setting.value))) ledger.take(setting)
  else ledger.leave(setting, "A container's version is three numbers from 0 to 255.")
}
