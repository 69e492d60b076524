// OpenVPN profiles: a directive on each line, and files between <name> and </name>.
import { ErafError } from '@eraf/core'
import { leftOut, NO_FIELD, type Setting } from '../setting.js'

/** By the key that says what each is to a container. */
const FILES = new Map([
  ['ca', 'ca'],
  ['cert', 'cert'],
  ['extra-certs', 'chain'],
  ['key', 'key'],
  ['pkcs12', 'pkcs12'],
])
const STATIC_KEYS = ['tls-auth', 'tls-crypt', 'tls-crypt-v2', 'secret']

export function readOpenVpn(text: string): Setting[] {
  const lines = text.split(/\r\n?|\n/)
  const settings: Setting[] = []
  for (let at = 0; at < lines.length; at++) {
    const line = (lines[at] as string).trim()
    const tag = /^<([a-z][a-z\d-]{0,40})>$/.exec(line)?.[1]
    if (tag) {
      const first = at
      do at++
      while (at < lines.length && lines[at]?.trim() !== `</${tag}>`)
      if (at === lines.length) {
        throw new ErafError('malformed', `<${tag}> on line ${first + 1} is never closed.`, 'Copy the profile again.')
      }
      settings.push(...readInline(tag, lines.slice(first + 1, at)))
    } else if (!/^(?:[#;]|$)/.test(line)) settings.push(readDirective(line, at + 1))
  }
  return settings
}

function readInline(tag: string, lines: string[]): Setting[] {
  const name = `<${tag}>`
  const key = FILES.get(tag)
  if (key) return [{ name, key, value: lines.join('\n') }]
  if (STATIC_KEYS.includes(tag)) return [leftOut(name, 'A container has no field for an OpenVPN static key.')]
  if (tag !== 'auth-user-pass') return [leftOut(name)]
  const [username = '', password = '', ...more] = lines
  return [
    { name: `${name} line 1`, key: 'username', value: username },
    { name: `${name} line 2`, key: 'password', value: password },
    ...(more.some((line) => line.trim() !== '') ? [leftOut(`${name} after line 2`)] : []),
  ]
}

function readDirective(line: string, number: number): Setting {
  const [, name, argument] = /^(?:--)?([a-z][a-z\d-]{0,30})(?:\s+(\S)|$)/.exec(line) ?? []
  if (!name) return leftOut(`line ${number}`, 'It is no directive.')
  const namesFile = argument && (FILES.has(name) || STATIC_KEYS.includes(name) || name === 'auth-user-pass')
  return leftOut(name, namesFile ? 'It names another file, which is not read.' : NO_FIELD)
}
