import { ErafError } from '@eraf/core'
import { editInPlace, refuseLostRoot } from '../credentials/edit.js'
import { namesRecipient, Opener } from '../credentials/opening.js'
import { isSigned, readOptionalSigner } from '../credentials/signer.js'
import { readFieldChanges } from '../fields/field-options.js'
import type { Arguments } from '../interface/arguments.js'
import { UsageError } from '../io/report.js'

export async function run(args: Arguments): Promise<void> {
  const changes = await readFieldChanges(args)
  if (changes.isEmpty) {
    const hint = namesRecipient(args) ? "To change only the recipients, use 'eraf rekey'." : undefined
    throw new UsageError('No field to set or unset was given.', hint)
  }
  const opener = new Opener(args)
  const sign = await readOptionalSigner(args, opener)
  if (sign && args.list('raw').some((pair) => pair.startsWith('signature='))) {
    throw new UsageError('The signature is given twice.', 'Keep one of --signer and --raw signature=F.')
  }

  await editInPlace(args, opener, async (container) => {
    const keepsSignature = !sign && !changes.fields.includes('signature') && (await isSigned(container))
    const signed = keepsSignature ? container.clone() : undefined
    await changes.apply(container)
    const breaksSignature = signed && !signed.equals(container)
    signed?.wipe()
    if (breaksSignature) {
      throw new ErafError(
        'signed',
        'The container is signed, and a change would break its signature.',
        'Add --signer KEY to sign it again, or --unset signature.',
      )
    }
    refuseLostRoot(container)
    return sign ? sign(container) : container
  })
}
