// Changing a container in place, for `set` and `sign`.
import { armor, type BytesOrText, type Container, decode, ErafError, inspect, reseal } from '@eraf/core'
import { looksGoEncrypted } from '@eraf/crypto-aesgcm/go'
import { updateBytes } from '@eraf/node-fs'
import type { Arguments } from '../interface/arguments.js'
import { nameOf, readInput } from '../io/input.js'
import { writeOutput } from '../io/output.js'
import { about } from '../io/report.js'
import { confirm } from '../io/terminal.js'
import { ROOT_LOST, warnIfExposed, warnIfGoEncrypted } from '../io/warnings.js'
import type { Opener } from './opening.js'
import { checkMayBePlain, readSealing, serialize } from './sealing.js'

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

  const edit = async (bytes: Uint8Array): Promise<BytesOrText> => {
    if (keys) {
      const sealed = await reseal(bytes, change, {
        ...sealing,
        keys,
        context: opener.context,
        newContext: sealing.context,
      })
      return sealing.armor ? armor(sealed) : sealed
    }
    const container = decode(bytes)
    refuseGoEncrypted(container, args)
    const changed = await change(container)
    refuseLostRoot(changed)
    if (!sealing.to) warnIfExposed(changed)
    return serialize(changed, { ...sealing, armor: sealing.armor ?? (inspect(bytes).armored || undefined) })
  }
  if (path === '-') return writeOutput(args, await edit(first))
  await updateBytes(path, edit)
  confirm(`Updated ${path}.`)
}
