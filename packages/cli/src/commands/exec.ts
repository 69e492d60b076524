import { FIELDS } from '@eraf/core'
import { fieldVariable, toVariables } from '@eraf/core/variables'
import { defineCommand, FILES } from '../frame/command.js'
import { environmentWithoutKeys, runChild } from '../io/child.js'
import { PrivateFolder } from '../io/private-folder.js'
import { UsageError } from '../io/report.js'
import { canonical, openAll, SELECTION, selectionOf } from './formats/selection.js'
import { OPEN } from './shared/open.js'

export default defineCommand({
  positionals: { ...FILES, command: { value: 'COMMAND', afterDashes: true } },
  flags: { ...SELECTION, ...OPEN },
  details: `Each named field becomes a variable: API_KEY as it is, and db.password as DB_PASSWORD.
The twelve fields become ERAF_TOKEN, ERAF_USERNAME and so on, or ERAF_NONCE_BASE64 if they are not text.
ERAF_CERTIFICATE_FILE, ERAF_PRIVATE_KEY_FILE, ERAF_ROOT_CERTIFICATE_FILE and any --env NAME that ends in _FILE
get the path of a private file, which is removed when the command ends.
A name that makes programs run code, such as PATH or NODE_OPTIONS, is set only by --env.
Among several files, write FILE:FIELD for the field of one.`,
  examples: [
    'exec device.eraf --key fleet.key -- printenv ERAF_IDENTIFIER',
    'exec device.eraf --key fleet.key --env DEVICE=identifier -- printenv DEVICE',
  ],
  async run(args) {
    const [command = '', ...words] = args.command
    if (command === '') throw new UsageError('The command is empty.', "Name it after '--'.")
    const selection = selectionOf(args)
    const containers = await openAll(args, args.files)
    const folder = new PrivateFolder()
    process.exitCode = await runChild(() => {
      const variables = toVariables(containers, { ...selection, toFile: (name, bytes) => folder.write(name, bytes) })
      for (const container of containers.values()) container.wipe()
      return { command, words, env: environmentWith(variables) }
    })
  },
})

/** Drops the fields that an outer `exec` set, which would be mistaken for this container's. */
function environmentWith(variables: Record<string, string>): NodeJS.ProcessEnv {
  const fields = [...FIELDS, 'version' as const].map(fieldVariable)
  const outer = fields.flatMap((name) => [name, `${name}_FILE`, `${name}_BASE64`])
  const replaced = new Set([...outer, ...Object.keys(variables)].map(canonical))
  const inherited = Object.entries(environmentWithoutKeys()).filter(([name]) => !replaced.has(canonical(name)))
  return { ...Object.fromEntries(inherited), ...variables }
}
