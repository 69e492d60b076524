// An error about a file quotes its name. Someone who passes a secret in place of its file must not find it in a log.
import { dirname } from 'node:path'
import { ErafError } from '@eraf/core'
import { statusOf } from '../io/file-status.js'
import { UsageError } from '../io/report.js'
import type { Arguments } from './arguments.js'
import { OPTIONS, type Option, type OptionName } from './options.js'

const FILE_VALUES = ['F', 'KEY', 'CA', 'ROOTS', 'FIELD=F']
/** Ours, PEM, a config-value key, hex, base64 of 32 bytes, WIF. */
const LIKE_A_KEY = /eraf_key_|-----BEGIN|^(AES|RSA-PRIV):|^(0x)?[\da-f]{32,}$|^[\w+/]{43}=$|^[5KLc9][a-z\d]{50,51}$/i
/** Files that hold text which could be anything. */
const SECRET_TEXT = /(token|password|passphrase)-file$|^go-key$/

/** Whether the value of --public-key is the key itself, and not the name of a file. */
export const isHexPublicKey = (value: string): boolean => /^(0x[\da-f]+|[\da-f]{64,130})$/i.test(value)

export function checkFileNames(args: Arguments): void {
  for (const path of args.command === 'exec' ? [args.positional(0)] : args.positionals) checkName(path, 'An argument')
  for (const [name, { value = '' }] of Object.entries(OPTIONS) as [OptionName, Option][]) {
    if (!FILE_VALUES.includes(value)) continue
    for (const given of args.list(name)) {
      if (name === 'public-key' && isHexPublicKey(given)) continue
      const path = name === 'raw' ? given.replace(/^[^=]*=(?=.)/s, '') : given
      checkName(path, `--${name}`, name === 'key' ? 'Put it in a file, or in ERAF_KEY.' : undefined)
      if (SECRET_TEXT.test(name) && !isLikeAPath(path) && !statusOf(path)) {
        const hint = 'Give the name of a file, not the secret itself.'
        throw new ErafError('file_not_found', `The file for --${name} was not found.`, hint)
      }
    }
  }
  if (args.text('output') === '') checkName('', '--output')
}

function checkName(path: string, subject: string, hint = 'Put it in a file, and give the name of that.'): void {
  if (path === '') throw new UsageError(`${subject} is empty.`, 'If it comes from a variable, check that it is set.')
  if (LIKE_A_KEY.test(path) && !statusOf(path)) {
    throw new UsageError('A key was given where the name of a file belongs.', hint)
  }
}

function isLikeAPath(path: string): boolean {
  if (path === '-' || /\.(txt|key)$/.test(path)) return true
  const folder = dirname(path)
  return folder.length > 1 && statusOf(folder) !== undefined
}
