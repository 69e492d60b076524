// OpenVPN profiles: a directive on each line, and files between <name> and </name>.
import { ErafError } from '@eraf/core'
import type { Budget } from '../limits.js'
import { COMMENTS, faulty, type Reading, type Setting } from '../setting.js'

/** The inline files that hold a credential, with the key that tells its role. */
const KEYS = new Map(Object.entries({ ca: 'ca', cert: 'cert', key: 'key', pkcs12: 'pkcs12', 'extra-certs': 'chain' }))
const NAMES_FILE = /^(?:ca|cert|extra-certs|key|pkcs12|tls-auth|tls-crypt(?:-v2)?|secret|auth-user-pass)$/

export function readOpenVpn(text: string, budget: Budget): Reading {
  budget.spendOnLines(text)
  const lines = text.split(/\r\n?|\n/)
  const settings: Setting[] = []
  const notes = new Set<string>()
  for (let at = 0; at < lines.length; at++) {
    const line = (lines[at] as string).trim()
    const tag = /^<([a-z][a-z\d-]{0,40})>$/.exec(line)?.[1]
    const [, name, value = ''] = /^(?:--)?([a-z][a-z\d-]{0,40})(?:\s+(.*))?$/s.exec(line) ?? []
    if (tag) {
      const first = at
      do at++
      while (at < lines.length && lines[at]?.trim() !== `</${tag}>`)
      if (at === lines.length) {
        throw new ErafError('malformed', `<${tag}> on line ${first + 1} is never closed.`, 'Copy the profile again.')
      }
      settings.push(...readInline(tag, lines.slice(first + 1, at)))
    } else if (name) {
      // `key` is empty, so that no directive is taken for one of the twelve fields.
      settings.push({ name, key: '', value })
      if (value && value !== '[inline]' && NAMES_FILE.test(name)) notes.add(`The file that ${name} names was not read.`)
    } else if (/^[#;]/.test(line)) notes.add(COMMENTS)
    else if (line) settings.push(faulty(`line ${at + 1}`, 'It is not a directive.'))
  }
  return { settings: numberRepeats(settings), notes: [...notes] }
}

function readInline(tag: string, lines: string[]): Setting[] {
  if (tag === 'auth-user-pass') {
    const [username = '', password = '', ...more] = lines
    const rest = more.join('\n').trim()
    const all = Object.entries({ username, password, [tag]: rest }).filter(([, value]) => value !== '')
    return all.map(([name, value]) => ({ name, key: name === tag ? '' : name, value }))
  }
  return [{ name: tag, key: KEYS.get(tag) ?? '', value: `${lines.join('\n')}\n` }]
}

/** A directive such as `remote` may repeat, and each counts: `remote`, `remote.2`, `remote.3`. */
function numberRepeats(settings: Setting[]): Setting[] {
  const counts = new Map<string, number>()
  return settings.map((setting) => {
    const count = (counts.get(setting.name) ?? 0) + 1
    counts.set(setting.name, count)
    return count === 1 ? setting : { ...setting, name: `${setting.name}.${count}` }
  })
}
