import { dearmor, encode, type RecipientChanges, seal } from '@eraf/core'
import { equalBytes, rearmor } from '@eraf/core/utils'
import { updateBytes } from '@eraf/node-fs'
import { type Args, defineCommand } from '../frame/command.js'
import { readInput } from '../io/input.js'
import { about, UsageError } from '../io/report.js'
import { confirm } from '../io/terminal.js'
import { refuseGoEncrypted, refuseLostRoot } from '../io/warnings.js'
import { AccessReport } from '../views/access-report.js'
import { mergeFields } from './comparing/merge-fields.js'
import { mergeClear, mergeFrame, mergeSuite } from './comparing/merge-form.js'
import { changesBetween, mergeMembers, recipientsOf, withPendingRemovals } from './comparing/merge-recipients.js'
import { openRevision, type Revision } from './comparing/revision.js'
import { conflict, mapThree, type Three } from './comparing/three-way.js'
import { KEYRING, readKeyring } from './shared/keyring.js'
import { OPEN, Opener } from './shared/open.js'
import { readSigner, SIGNER, type Signer } from './shared/signer.js'

const positionals = { base: { value: 'BASE' }, ours: { value: 'OURS' }, theirs: { value: 'THEIRS' } } as const
const flags = {
  ...KEYRING,
  ...SIGNER,
  ...OPEN,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  details: `A field that both sides changed is a conflict: OURS is left alone, and the exit status is 1.
For git, put "*.eraf -text merge=eraf" in .gitattributes, and run
git config merge.eraf.driver 'eraf merge %O %A %B'`,
  examples: ['merge base.eraf ours.eraf theirs.eraf --key fleet.key'],
  run,
})

async function run(args: Given): Promise<void> {
  const path = args.ours
  if (path === '-') throw new UsageError('OURS is written in place, so it cannot be standard input.', 'Name a file.')
  const opener = new Opener(args)
  const sign = await readSigner(args, opener)
  await opener.offered()
  await readKeyring(args)
  const [baseBytes, ourBytes, theirBytes] = [
    await readInput(args.base),
    await readInput(path),
    await readInput(args.theirs),
  ]
  // By role, because git's names for the three files say nothing.
  const open = (role: string, bytes: Uint8Array): Promise<Revision> =>
    about(role, async () => {
      const revision = await openRevision(args, opener, bytes)
      opener.checkExpected(revision.info)
      if (revision.info.format === 'plain') refuseGoEncrypted(revision.container, args.asIs)
      if (role !== 'BASE') refuseLostRoot(revision.container)
      return revision
    })
  const sides: Three<Revision> = {
    base: baseBytes.length === 0 ? undefined : await open('BASE', baseBytes),
    ours: await open('OURS', ourBytes),
    theirs: await open('THEIRS', theirBytes),
  }
  const merged = await merge(sides, ourBytes, opener.context, sign).catch((error) => {
    throw withPendingRemovals(
      error,
      mapThree(sides, (one) => one.members),
    )
  })
  if (!merged) return confirm(`Nothing changed in ${path}.`)
  await updateBytes(path, (current) => {
    if (!equalBytes(current, ourBytes)) throw conflict('OURS was changed during the merge.')
    return merged.bytes
  })
  confirm(`Merged into ${path}.`)
  new AccessReport().add('the merged file', merged.changes).print({ gains: true })
}

/** The new content of OURS, or `undefined` if THEIRS brings nothing. */
async function merge(
  sides: Three<Revision>,
  ourBytes: Uint8Array,
  context: string | undefined,
  sign: Signer | undefined,
): Promise<{ bytes: Uint8Array; changes: Omit<RecipientChanges, 'kept' | 'unmatched'> } | undefined> {
  checkStaysSealed(sides)
  const { ours } = sides
  const container = await mergeFields(
    mapThree(sides, (one) => one.container),
    sign,
  )
  const members = mergeMembers(mapThree(sides, (one) => one.members))
  const suite = mergeSuite(mapThree(sides, (one) => one.info))
  const clear = mergeClear(sides).filter((field) => container.has(field))
  const frame = mergeFrame(mapThree(sides, (one) => one.frame))
  const changes = changesBetween(ours.members, members)

  const isPlain = suite === undefined
  const isSealedAlike = suite === ours.info.suiteId && String(clear) === String(Object.keys(ours.info.fields))
  const isOurs =
    container.equals(ours.container) && changes.gained.length + changes.lost.length === 0 && (isPlain || isSealedAlike)
  if (isOurs && frame === ours.frame) return undefined
  let binary = dearmor(ourBytes)
  if (!isOurs)
    binary = isPlain ? encode(container) : await seal(container, { to: recipientsOf(members), suite, clear, context })
  return { bytes: frame === '' ? binary : rearmor(Buffer.from(frame, 'latin1'), binary), changes }
}

/** Anyone can write a plain file, so one neither unseals a sealed file nor adds to it. */
function checkStaysSealed({ base, ours, theirs }: Three<Revision>): void {
  if (ours.info.format === theirs.info.format) return
  // If the ancestor was plain too, one side has only just sealed it, and the result is sealed.
  if (base?.info.format !== 'plain') throw conflict('One side is sealed, and the other is plain.')
}
