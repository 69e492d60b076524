import { reservedName } from '@eraf/core'
import { defineCommand, FILE, type Parser } from '../frame/command.js'
import { whenDone } from '../io/ending.js'
import { sameCommandWith, UsageError } from '../io/report.js'
import { refuseStaleCopy } from './shared/copies.js'
import { FIELD_NAMES, FIELDS, fieldName, missingField, readFieldChanges } from './shared/fields.js'
import { OPEN } from './shared/open.js'
import { RESEAL, Resealer } from './shared/reseal.js'
import { namesRecipient, PLAIN } from './shared/seal.js'
import { readSigner, refuseSigned, SIGNER } from './shared/signer.js'

const names: Parser<string[]> = (list, flag) =>
  list.split(',').map((name) => {
    if (name === 'version') throw new UsageError('Every container has a version.', 'Change it with --semver.')
    return fieldName(name, `The value of ${flag}`)
  })

export default defineCommand({
  positionals: FILE,
  flags: {
    unset: {
      value: 'NAME',
      repeats: true,
      parse: names,
      mayBeSecret: true,
      offers: FIELD_NAMES,
      help: 'remove a field',
    },
    ...SIGNER,
    ...FIELDS,
    ...RESEAL,
    ...PLAIN,
    ...OPEN,
  },
  details: `A sealed file keeps its recipients. Their public keys come from .eraf-recipients or --keyring.
If nothing changes, the file is left alone.`,
  examples: ['set device.eraf --field API_KEY=token.txt --unset email --key fleet.key'],
  async run(args) {
    const unset = args.unset.flat()
    const { fields, apply } = await readFieldChanges({ ...args, unset })
    if (fields.length === 0 && !args.semver) {
      const hint = namesRecipient(args) ? "To change only the recipients, use 'eraf rekey'." : undefined
      throw new UsageError('No field to set or unset was given.', hint)
    }
    const resealer = new Resealer(args)
    const sign = await readSigner(args, resealer.opener)
    if (args.signer && fields.includes('signature') && !unset.includes('signature')) {
      throw new UsageError('The signature is given twice.', 'Keep one of --signer and --raw signature=F.')
    }

    await resealer.editInPlace(args.file, async (container) => {
      // A mistyped name would leave in place the very secret that was to go.
      const absent = unset.find((name) => !reservedName(name) && !container.named.has(name))
      if (absent) throw missingField(container, absent)
      const before = container.clone()
      whenDone(() => before.wipe())
      await refuseStaleCopy(before, await apply(container), fields)
      const hint = `Run ${sameCommandWith('--signer KEY')} to sign it again, or add --unset signature.`
      if (!args.signer && !fields.includes('signature') && !before.equals(container)) await refuseSigned(before, hint)
      return sign(container)
    })
  },
})
