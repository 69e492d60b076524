// Changing a container in place, for `set` and `sign`.
import {
  type BytesOrText,
  type Container,
  dearmor,
  decode,
  ErafError,
  type Identity,
  inspect,
  type RecipientChanges,
  reseal,
} from '@eraf/core'
import { equalBytes, rearmor, toBytes } from '@eraf/core/utils'
import { looksGoEncrypted } from '@eraf/crypto-aesgcm/go'
import { updateBytes } from '@eraf/node-fs'
import type { Arguments } from '../interface/arguments.js'
import { nameOf, readInput } from '../io/input.js'
import { writeOutput } from '../io/output.js'
import { about } from '../io/report.js'
import { confirm, warn } from '../io/terminal.js'
import { ROOT_LOST, warnIfExposed, warnIfGoEncrypted } from '../io/warnings.js'
import { AccessReport, recipientLabel } from './access.js'
import { readKeyring } from './keyring.js'
import type { Opener } from './opening.js'
import { checkMayBePlain, inForm, readSealing, serialize } from './sealing.js'

export function refuseGoEncrypted(container: Container, args: Arguments): void {
  if (args.has('force')) warnIfGoEncrypted(container)
  else if (looksGoEncrypted(container))
    throw new ErafError(
      'go_encrypted',
      'The fields look encrypted by the Go SDK.',
      "Convert the file with 'eraf migrate FILE --go-key F --to KEY -o OUT', or add --force if they are not.",
    )
}

export function refuseLostRoot(container: Container): void {
  if (!container.notices.includes('root_certificate_lost')) return
  const hint = "Run 'eraf set FILE' with --root-certificate F, or with --unset root-certificate."
  throw new ErafError('root_certificate_lost', ROOT_LOST, hint)
}

/** `change` may run more than once, if another writer gets in. A file of `-` is read and written as a pipe. */
export async function editInPlace(
  args: Arguments,
  opener: Opener,
  change: (container: Container) => Promise<Container>,
): Promise<void> {
  const path = args.positional(0)
  // Every question is asked before the file is locked, so that nobody waits for the answer.
  const first = await readInput(path)
  const firstInfo = await about(nameOf(path), () => inspect(first))
  opener.checkExpected(firstInfo)
  if (firstInfo.format === 'plain') checkMayBePlain(args)
  const keys = firstInfo.format === 'sealed' ? await opener.keysFor(firstInfo) : undefined
  const sealing = await readSealing(args)
  const keyring = keys && (await readKeyring(args))
  if (!keys && args.has('keyring')) warn(`${nameOf(path)} is plain, so it has no recipients to find in the keyring.`)

  let changes: RecipientChanges | undefined
  const editSealed = async (bytes: Uint8Array, keys: Identity[]): Promise<BytesOrText> => {
    const onRecipients = (found: RecipientChanges): void => {
      changes = found
    }
    const options = { ...sealing, keys, keyring, context: opener.context, newContext: sealing.context }
    return inForm(await reseal(bytes, change, { ...options, skipUnchanged: true, onRecipients }), sealing.armor)
  }
  const editPlain = async (bytes: Uint8Array): Promise<BytesOrText> => {
    const container = decode(bytes)
    refuseGoEncrypted(container, args)
    const changed = await change(container)
    refuseLostRoot(changed)
    if (!sealing.to) warnIfExposed(changed)
    const binary = dearmor(await serialize(changed, { ...sealing, armor: undefined }))
    return inForm(equalBytes(binary, dearmor(bytes)) ? bytes : rearmor(bytes, binary), sealing.armor)
  }
  let isSame = false
  const edit = async (bytes: Uint8Array): Promise<Uint8Array> => {
    const edited = toBytes(await (keys ? editSealed(bytes, keys) : editPlain(bytes)), 'The container')
    isSame = equalBytes(edited, bytes)
    return edited
  }

  if (path === '-') await writeOutput(args, await edit(first))
  else {
    await updateBytes(path, (bytes) => edit(bytes).then((edited) => (isSame ? undefined : edited)))
    // Key IDs are the last sealer's claim, so the user sees whom the keyring took them for.
    const kept = keyring && changes && !sealing.to ? `, sealed to ${changes.kept.map(recipientLabel).join(', ')}` : ''
    confirm(isSame ? `Nothing changed in ${path}.` : `Updated ${path}${kept}.`)
  }
  new AccessReport().add(nameOf(path), changes).print()
}
