import { applyEdit, fromEditable, toEditable } from '@eraf/config-files'
import { Container, ErafError } from '@eraf/core'
import { utf8 } from '@eraf/core/utils'
import { defineCommand, given, type Values } from '../frame/command.js'
import { newFileName } from '../frame/values.js'
import { askToGoBack, editorCommand, runEditor } from '../io/editor.js'
import { whenDone } from '../io/ending.js'
import { isStandardOutput, statusOf } from '../io/file-status.js'
import { isCodedError, report, UsageError } from '../io/report.js'
import { isTerminal, sayOnTerminal } from '../io/terminal.js'
import { refuseStaleCopy } from './shared/copies.js'
import { OPEN } from './shared/open.js'
import { checkOutput, writeOutput } from './shared/output.js'
import { type Change, RESEAL, Resealer } from './shared/reseal.js'
import { PLAIN, TO } from './shared/seal.js'
import { readSigner, refuseSigned, SIGNER } from './shared/signer.js'

const MAX_SCRIPT_RETRIES = 5
const IF_SIGNED = "Add --signer KEY to sign it again, or first run 'eraf set FILE --unset signature'."

const flags = { ...SIGNER, ...RESEAL, ...PLAIN, ...OPEN } as const
type Given = Values<typeof flags> & { file: string }

export default defineCommand({
  positionals: { file: { value: 'FILE', parse: newFileName } },
  flags,
  details: `Opens the text fields in $VISUAL or $EDITOR, one on each line as NAME: value. A missing FILE is made.
The text is in a private file, which is removed however the command ends. After a mistake you go back to the editor.
A sealed file keeps its recipients. What someone else changes in it meanwhile is kept.`,
  examples: ['edit device.eraf --key fleet.key'],
  async run(args) {
    if (isStandardOutput(args.file)) throw new UsageError('edit needs a file.', "For a pipe, use 'eraf set -'.")
    const editor = editorCommand()
    const resealer = new Resealer(args)
    const sign = await readSigner(args, resealer.opener)
    const isNew = !statusOf(args.file)
    /** What the text in the editor was made from. */
    let base = isNew ? await tryCreating(args, resealer) : await tryChanging(args, resealer)
    whenDone(() => base.wipe())
    let text: Uint8Array = utf8(toEditable(base))

    async function merge(edited: Container, current: Container): Promise<Container> {
      if (!args.signer) await refuseSigned(current, IF_SIGNED)
      const { container, conflicts } = applyEdit(base, edited, current)
      if (conflicts.length === 0) return refuseStaleCopy(current, container).then(() => sign(container))
      base = current.clone()
      text = utf8(toEditable(container, { conflicts, edited }))
      const reason = `Someone else has changed ${conflicts.join(', ')} in ${args.file} meanwhile.`
      const hint = isTerminal(0)
        ? 'The editor will show their values, with yours in comments.'
        : 'Run the command again.'
      throw new ErafError('changed_meanwhile', reason, hint)
    }

    async function save(edited: Container): Promise<void> {
      const changesForm = given(args, ...TO, 'signer', 'armor', 'suite', 'clear', 'newContext')
      if (edited.equals(base) && (isNew || !changesForm)) {
        sayOnTerminal(isNew ? `Nothing was entered, so ${args.file} was not made.` : `Nothing changed in ${args.file}.`)
      } else if (isNew && !statusOf(args.file)) {
        await writeOutput({ output: args.file }, await resealer.serialize(await sign(edited), args.file))
      } else await resealer.editInPlace(args.file, (current) => merge(edited, current))
    }

    const errors = new Set<string>()
    for (;;) {
      text = await runEditor(editor, text)
      try {
        const edited = await fromEditable(text, base)
        return await save(edited).finally(() => edited.wipe())
      } catch (error) {
        if (!isCodedError(error)) throw error
        report(error)
        // Without a terminal, retry once for each new mistake. Never after a conflict, which nobody would review.
        const isNewMistake = error.code !== 'changed_meanwhile' && !errors.has(error.reason)
        const mayRetry = isNewMistake && errors.add(error.reason).size <= MAX_SCRIPT_RETRIES
        if (!(isTerminal(0) ? await askToGoBack() : mayRetry)) return false
      }
    }
  },
})

/** Throws what saving a new file would throw, so that nobody types in vain. */
async function tryCreating({ file }: Given, resealer: Resealer): Promise<Container> {
  await resealer.keyrings.refuseUnusedRecord([file])
  checkOutput({ output: file })
  await resealer.forNewFile(file, { secret: 'secrets' })
  resealer.keyrings.noteRecipients([])
  resealer.keyrings.warnIfUnused([file])
  return new Container()
}

/** Throws what saving a change would throw, and returns the file's content. */
async function tryChanging({ file, signer }: Given, resealer: Resealer): Promise<Container> {
  const { bytes, format } = await resealer.prepare(file)
  let content = new Container()
  const trial: Change = async (container) => {
    if (!signer) await refuseSigned(container, IF_SIGNED)
    content = container.clone()
    // This change is never written. In a plain file it adds a secret, as the user may.
    if (format === 'plain') return new Container({ named: { secrets: '' } })
    return container.setVersion(container.version === '0.0.0' ? '0.0.1' : '0.0.0')
  }
  await resealer.change(file, bytes, trial)
  return content
}
