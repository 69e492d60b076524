import { inspect } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { diff } from '@eraf/team'
import { defineCommand } from '../frame/command.js'
import { nameOf, readInput } from '../io/input.js'
import { about, isErafError } from '../io/report.js'
import { confirm, paint, print, warn } from '../io/terminal.js'
import { accessFor, KEYRING, readKeyring } from './shared/keyring.js'
import { OPEN_EITHER, Opener } from './shared/open.js'
import { keepUsersPaths, REAL_PATH } from './team/git.js'

const COLOURS: Record<string, 'red' | 'green'> = { '-': 'red', '+': 'green' }

export default defineCommand({
  positionals: { old: { value: 'OLD' }, next: { value: 'NEW' } },
  flags: {
    reveal: { help: 'show secrets too' },
    exitCode: { help: 'exit with 1 if the files differ, or cannot be told to be the same' },
    ...REAL_PATH,
    ...KEYRING,
    ...OPEN_EITHER,
  },
  details:
    "Fields are compared name by name. Secrets are named, and shown only with --reveal.\nFor git, run 'eraf git setup'.",
  examples: ['diff plain.eraf device.eraf --key fleet.key'],
  async run(args) {
    keepUsersPaths(args.path)
    const opener = new Opener(args)
    let keys = await opener.offered()
    const [old, next] = [await readInput(args.old), await readInput(args.next)]
    for (const [path, bytes] of [
      [args.old, old],
      [args.next, next],
    ] as const) {
      // Git passes an empty file for one that was added or deleted.
      if (bytes.length === 0) continue
      const info = await about(args.path ?? nameOf(path), () => inspect(bytes))
      opener.warnIfPlain(args.path ?? path, info)
      if (info.format === 'sealed') keys = await opener.keysFor(info).catch(passOver('sealed', keys))
    }
    // It only gives the recipients their names, and git must still show a change while the access file has a conflict.
    const access = await accessFor(args.path ?? args.next).catch(passOver('invalid_access_file', undefined))
    const { context, reveal } = args
    const keyring = await readKeyring(args)
    const found = await diff(old, next, { keys, context, reveal, access, keyring, orOutside: !opener.explicit })

    if (args.path) print(paint('bold', `eraf diff ${printable(args.path)}`))
    if (found.some(({ kind }) => kind === 'hidden')) {
      warn('Without a key that opens both files, only their outsides are compared, and those are unauthenticated.')
    }
    for (const { kind, heading, lines } of found) {
      print(
        paint(
          'bold',
          kind === 'field' && ['recipients', 'format'].includes(heading) ? `${heading} (a field)` : heading,
        ),
      )
      for (const line of lines) print(`  ${paint(COLOURS[line.charAt(0)] ?? 'yellow', line)}`)
    }
    if (found.length === 0 && args.path) print('  no difference in fields or recipients')
    else if (found.length === 0) confirm('No differences.')
    return found.length === 0 || !args.exitCode
  },
})

function passOver<T>(code: string, instead: T): (error: unknown) => T {
  return (error) => {
    if (isErafError(error, code)) return instead
    throw error
  }
}
