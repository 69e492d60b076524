import { basename, relative, resolve } from 'node:path'
import { setUpGit } from '@eraf/team'
import { defineCommand } from '../frame/command.js'
import { fileName } from '../frame/values.js'
import { say } from '../io/terminal.js'

export default defineCommand({
  flags: {
    keyring: { value: 'PATH', repeats: true, parse: fileName, help: 'public keys, for files under no access file' },
  },
  details: `Run it once in each clone, since git does not share its settings. Run it again if eraf or the clone has moved.
Git then takes your key from ERAF_KEY_FILE or ERAF_KEY.`,
  examples: ['git setup'],
  async run(args) {
    // The very program that is running: with npx, or in a graphical git, `eraf` may not be on the PATH.
    const runtime = /^node(\.exe)?$/i.test(basename(process.execPath)) ? 'node' : process.execPath
    const command = [runtime, resolve(process.argv[1] as string)]
    const flags = args.keyring.map((path) => `--keyring=${resolve(path)}`)
    const { attributes, isChanged } = await setUpGit('.', { command, flags })
    say(`Git now uses eraf to compare and merge *.eraf in this clone.`)
    if (isChanged) say(`Commit ${relative('.', attributes)}.`)
  },
})
