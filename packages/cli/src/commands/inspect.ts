import { ifRefused } from '@eraf/core/internal'
import { defineCommand, FILES } from '../frame/command.js'
import { type ContainerFile, filesOf } from '../io/containers.js'
import { errorJson, report } from '../io/report.js'
import { print, safeJson } from '../io/terminal.js'
import { describe } from '../views/description.js'
import { renderDescription } from '../views/description-text.js'
import { KEYRING, Keyrings } from './shared/keyring.js'
import { OPEN_EITHER, Opener } from './shared/open.js'

export default defineCommand({
  positionals: FILES,
  flags: {
    json: { help: 'print one line of JSON for each file' },
    reveal: { help: 'show secrets too' },
    keyring: KEYRING,
    ...OPEN_EITHER,
  },
  examples: ['inspect device.eraf', 'inspect device.eraf --key fleet.key --json'],
  async run(args) {
    const [opener, keyrings] = [new Opener(args), new Keyrings(args)]
    await opener.givenKeys()
    await keyrings.keyring()
    async function openIfAsked(file: ContainerFile) {
      // Only a key can check a context, or reveal anything.
      if (opener.explicit || args.context !== undefined || args.reveal) return opener.openEither(file)
      // A key in the environment may be for other files, and the unencrypted parts can still be shown.
      return opener.hasKey ? opener.openEither(file).catch(ifRefused(undefined, 'no_matching_key')) : undefined
    }

    let passed = true
    const files = await filesOf(args.files)
    for (const [index, path] of files.entries()) {
      try {
        const file = await opener.inspect(path, await keyrings.keyring(path))
        keyrings.noteRecipients(file.recipients)
        const opened = file.format === 'sealed' ? await openIfAsked(file) : undefined
        const description = await describe(path, file, opened, args.reveal)
        print(args.json ? safeJson(description) : `${index > 0 ? '\n' : ''}${renderDescription(description)}`)
      } catch (error) {
        if (args.json) print(safeJson({ file: path, error: errorJson(error) }))
        report(error, path)
        passed = false
      }
    }
    if (passed) keyrings.warnIfUnused(files)
    return passed
  },
})
