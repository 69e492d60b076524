import { type Container, ErafError } from '@eraf/core'
import { editInPlace, refuseLostRoot } from '../credentials/edit.js'
import { loadKeys } from '../credentials/key-files.js'
import { namesRecipient, Opener } from '../credentials/opening.js'
import { readSigner } from '../credentials/signer.js'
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
  const sign = args.has('signer') ? await readSigner(args, opener) : undefined

  await editInPlace(args, opener, async (container) => {
    if (!sign && !changes.fields.includes('signature')) await refuseSigned(container)
    await changes.apply(container)
    refuseLostRoot(container)
    return sign ? sign(container) : container
  })
}

async function refuseSigned(container: Container): Promise<void> {
  if (!container.has('signature') || !(await loadKeys()).signatureInfo(container)) return
  throw new ErafError(
    'signed',
    'The container is signed, and a change would break its signature.',
    'Add --signer KEY to sign it again, or --unset signature.',
  )
}
