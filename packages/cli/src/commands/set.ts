import { ErafError, reservedName } from '@eraf/core'
import { defineCommand, type Parser } from '../frame/command.js'
import { sameCommandWith, UsageError } from '../io/report.js'
import { refuseStaleCopy } from './shared/copies.js'
import { FIELD_NAMES, FIELDS, fieldName, missingField, readFieldChanges } from './shared/fields.js'
import { OPEN, Opener } from './shared/open.js'
import { editInPlace, RESEAL } from './shared/reseal.js'
import { namesRecipient, PLAIN } from './shared/seal.js'
import { isSigned, readSigner, SIGNER } from './shared/signer.js'

const namesToUnset: Parser<string[]> = (list, flag) =>
  list.split(',').map((name) => {
    if (name === 'version') throw new UsageError('Every container has a version.', 'Change it with --semver.')
    return fieldName(name, `The value of ${flag}`)
  })

export default defineCommand({
  positionals: { file: { value: 'FILE' } },
  flags: {
    unset: {
      value: 'NAME',
      repeats: true,
      parse: namesToUnset,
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
    const changes = await readFieldChanges({ ...args, unset })
    if (changes.isEmpty) {
      const hint = namesRecipient(args) ? "To change only the recipients, use 'eraf rekey'." : undefined
      throw new UsageError('No field to set or unset was given.', hint)
    }
    const opener = new Opener(args)
    const sign = await readSigner(args, opener)
    const setsSignature = changes.fields.includes('signature')
    if (sign && setsSignature && !unset.includes('signature')) {
      throw new UsageError('The signature is given twice.', 'Keep one of --signer and --raw signature=F.')
    }

    await editInPlace(args, opener, args.file, async (container) => {
      // A mistyped name would leave in place the very secret that was to go.
      const absent = unset.find((name) => !reservedName(name) && !container.named.has(name))
      if (absent) throw missingField(container, absent)
      const before = container.clone()
      try {
        await changes.apply(container)
        await refuseStaleCopy(before, container, changes.fields)
        if (!sign && !setsSignature && !before.equals(container) && (await isSigned(before))) {
          const hint = `Run ${sameCommandWith('--signer KEY')} to sign it again, or add --unset signature.`
          throw new ErafError('signed', 'The container is signed, and a change would break its signature.', hint)
        }
      } finally {
        before.wipe()
      }
      return sign?.(container)
    })
  },
})
