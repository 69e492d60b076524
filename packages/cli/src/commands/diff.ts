import { ifRefused } from '@eraf/core/internal'
import { printable } from '@eraf/core/utils'
import { diff } from '@eraf/team'
import { defineCommand, pick } from '../frame/command.js'
import { inspectFile } from '../io/containers.js'
import { readInput } from '../io/input.js'
import { about } from '../io/report.js'
import { type Colour, paint, print, sayOnTerminal, warn } from '../io/terminal.js'
import { KEYRING, Keyrings } from './shared/keyring.js'
import { OPEN_EITHER, Opener } from './shared/open.js'
import { REAL_PATH, resolveKeyPathsUnderGit } from './team/git.js'

const COLOURS: Record<string, Colour> = { '-': 'red', '+': 'green' }

export default defineCommand({
  positionals: { old: { value: 'OLD' }, next: { value: 'NEW' } },
  flags: {
    reveal: { help: 'show secrets too' },
    exitCode: { help: 'exit with 1 if the files differ, or cannot be told to be the same' },
    path: REAL_PATH,
    keyring: KEYRING,
    ...OPEN_EITHER,
  },
  details: `Fields are compared name by name. Secrets are named, and shown only with --reveal.
For git, run 'eraf git setup'.`,
  examples: ['diff plain.eraf device.eraf --key fleet.key'],
  async run(args) {
    resolveKeyPathsUnderGit(args.path)
    const [opener, keyrings] = [new Opener(args), new Keyrings(args)]
    let keys = await opener.givenKeys()
    async function read(path: string): Promise<Uint8Array> {
      const bytes = await readInput(path)
      // Git passes an empty file for one that was added or deleted.
      if (bytes.length === 0) return bytes
      const file = await about(args.path ?? path, () => inspectFile(bytes))
      opener.warnIfPlain(args.path ?? path, file)
      keyrings.noteRecipients(file.recipients)
      if (file.format === 'sealed') keys = await opener.keysFor(file).catch(ifRefused(keys, 'sealed'))
      return bytes
    }
    const found = await diff(await read(args.old), await read(args.next), {
      ...pick(args, 'context', 'reveal'),
      keys,
      // It only names the recipients, and git must still show a change while the access file has a conflict.
      access: await keyrings.accessFor(args.path ?? args.next).catch(ifRefused(undefined, 'invalid_access_file')),
      keyring: await keyrings.keyring(),
      fallBackToClear: !opener.explicit,
    })

    // Git passes the same --keyring for every file.
    if (args.path) print(paint('bold', `eraf diff ${printable(args.path)}`))
    else keyrings.warnIfUnused([args.old, args.next])
    if (found.some(({ kind }) => kind === 'hidden')) {
      warn('Without a key that opens both files, only the unencrypted parts are compared, unauthenticated.')
    }
    for (const { kind, heading, lines } of found) {
      const isAmbiguous = kind === 'field' && ['recipients', 'format'].includes(heading)
      print(paint('bold', isAmbiguous ? `${heading} (a field)` : heading))
      for (const line of lines) print(`  ${paint(COLOURS[line.charAt(0)] ?? 'yellow', line)}`)
    }
    if (found.length > 0) return !args.exitCode
    return args.path ? print('  no difference in fields or recipients') : sayOnTerminal('No differences.')
  },
})
