// An error about a file quotes its name. Someone who passes a secret in place of its file must not find it in a log.
import { dirname } from 'node:path'
import { ErafError } from '@eraf/core'
import { statusOf } from '../io/file-status.js'
import { isContentForName, UsageError } from '../io/report.js'
import { type Arguments, findField } from './arguments.js'
import { COMMANDS } from './commands.js'
import { OPTIONS, type Option, type OptionName } from './options.js'
import { expandWildcards } from './wildcards.js'

/** What the tables call a value that names a file or a folder. */
const FILE_VALUES = ['F', 'KEY', 'CA', 'PARENT', 'ROOTS', 'FIELD=F', 'PATH', 'DIR', 'CRL', 'CSV', 'OUT', 'MODULE']
/** These may be new, and a new name may well be a long number. */
const MAY_BE_NEW = /^(output|record|crl)$/
const SURELY_CONTENT = /[\r\n]|-- ?BEGIN|eraf_key_[\da-f]{8}|AGE-SECRET-KEY-|^\{"/i
/** A public key written out, or a plug-in's `scheme:`. Whoever reads these quotes no secret from them. */
const KEY_IN_PLACE = /^(age1[a-z\d]+$|(ssh|ecdsa|sk)-[\w@.-]+ AAAA|[a-z][a-z\d+.-]+:)/
/** Files that hold text which could be anything. */
const SECRET_TEXT = /(token|password|passphrase)-file$|^go-key$/

/** Whether the value of --public-key is the key itself, and not the name of a file. */
export const isHexPublicKey = (value: string): boolean => /^(0x[\da-f]+|[\da-f]{64,130})$/i.test(value)

/** Also expands wildcards, where the shell has not. */
export function checkFileNames(args: Arguments): void {
  for (const word of args.command === 'exec' ? [args.positional(0)] : args.positionals) {
    if (!findField(word)) checkName(word, 'An argument')
  }
  if (process.platform === 'win32') expandPositionals(args)
  for (const [name, { value = '' }] of Object.entries(OPTIONS) as [OptionName, Option][]) {
    // The PATH of --entry is one inside a file.
    if (!FILE_VALUES.includes(value) || name === 'entry') continue
    for (const given of args.list(name)) {
      if (name === 'public-key' && isHexPublicKey(given)) continue
      if (value === 'KEY' && KEY_IN_PLACE.test(given) && !SURELY_CONTENT.test(given.trim())) continue
      if (MAY_BE_NEW.test(name) && given !== '' && !SURELY_CONTENT.test(given)) continue
      const path = name === 'raw' ? given.replace(/^[^=]*=(?=.)/s, '') : given
      checkName(path, `--${name}`, name === 'key' ? 'Put it in a file, or in ERAF_KEY.' : undefined)
      if (SECRET_TEXT.test(name) && !isLikeAPath(path) && !statusOf(path)) {
        const hint = 'Give the name of a file, not the secret itself.'
        throw new ErafError('file_not_found', `The file for --${name} was not found.`, hint)
      }
    }
  }
}

/** Refuses, without showing it, content where the name of a file belongs. */
export function checkName(path: string, subject: string, hint = 'Put it in a file, and give the name of that.'): void {
  if (path === '') throw new UsageError(`${subject} is empty.`, 'If it comes from a variable, check that it is set.')
  if (isContentForName(path)) {
    throw new UsageError(
      `A key was given where the name of a file belongs, or other content: ${subject.replace(/^An /, 'an ')} names no file.`,
      hint,
    )
  }
}

function expandPositionals({ command, positionals }: Arguments): void {
  const names: readonly string[] = COMMANDS[command].positionals ?? []
  const expanded = positionals.flatMap((word, index) => {
    const name = names[index] ?? names.at(-1) ?? ''
    const paths = /FIELD|COMMAND|SHELL/.test(name) ? [word] : expandWildcards(word)
    if (paths.length === 1 || name.includes('...')) return paths
    throw new UsageError(`${paths.length} files match, and 'eraf ${command}' takes one.`, 'Name the one that you mean.')
  })
  positionals.length = 0
  for (const path of expanded) positionals.push(path)
}

function isLikeAPath(path: string): boolean {
  if (path === '-' || /\.(txt|key)$/.test(path)) return true
  const folder = dirname(path)
  return folder.length > 1 && statusOf(folder) !== undefined
}
