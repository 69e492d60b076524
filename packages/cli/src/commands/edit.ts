import { applyEdit, fromEditable, toEditable } from '@eraf/config-files'
import { Container, ErafError, inspect } from '@eraf/core'
import { decodeText, utf8 } from '@eraf/core/utils'
import { readFileBytes } from '@eraf/node-fs'
import { type Args, defineCommand, given } from '../frame/command.js'
import { newFileName } from '../frame/values.js'
import { runChild } from '../io/child.js'
import { askToGoBack, editorCommand, editorFor } from '../io/editor.js'
import { statusOf } from '../io/file-status.js'
import { readInput } from '../io/input.js'
import { PrivateFolder } from '../io/private-folder.js'
import { about, isErafError, report, UsageError } from '../io/report.js'
import { confirm, isTerminal } from '../io/terminal.js'
import { refuseStaleCopy } from './shared/copies.js'
import { refuseIdleRecord } from './shared/keyring.js'
import { OPEN, Opener } from './shared/open.js'
import { checkOutput, isStandardOutput, writeOutput } from './shared/output.js'
import { editInPlace, RESEAL, Resealer } from './shared/reseal.js'
import { namesRecipient, PLAIN, Sealer } from './shared/seal.js'
import { isSigned, readSigner, SIGNER, type Signer } from './shared/signer.js'

const MAX_SCRIPT_SLIPS = 5

const positionals = { file: { value: 'FILE', parse: newFileName } } as const
const flags = { ...SIGNER, ...RESEAL, ...PLAIN, ...OPEN } as const

export default defineCommand({
  positionals,
  flags,
  details: `Opens the text fields in $VISUAL or $EDITOR, one on each line as NAME: value. A missing FILE is made.
The text is in a private file, which is removed however the command ends. After a slip you go back to the editor.
A sealed file keeps its recipients. What someone else changes in it meanwhile is kept.`,
  examples: ['edit device.eraf --key fleet.key'],
  async run(args) {
    if (isStandardOutput(args.file)) throw new UsageError('edit needs a file.', "For a pipe, use 'eraf set -'.")
    const editor = editorCommand()
    const session = new Session(args)
    const folder = new PrivateFolder()
    try {
      await session.open()
      return await editUntilSaved(session, editor, folder)
    } finally {
      folder.remove()
      session.base.wipe()
    }
  },
})

async function editUntilSaved(session: Session, editor: string, folder: PrivateFolder): Promise<boolean> {
  let text: Uint8Array = utf8(toEditable(session.base))
  const errors = new Set<string>()
  for (;;) {
    const path = folder.write('secrets.yaml', text)
    const status = await runChild(folder, () => editorFor(editor, path))
    if (status !== 0) throw givenUp(`The editor ended with status ${status}`)
    text = await readFileBytes(path)
    folder.remove()
    if (decodeText(text).trim() === '') throw givenUp('The text is empty')
    try {
      await session.save(text)
      return true
    } catch (error) {
      if (!isErafError(error)) throw error
      report(error)
      // A script gets one more try at each slip, and none at another's change, which it would overwrite unseen.
      const mayRetry =
        !session.rewritten && !errors.has(error.reason) && errors.add(error.reason).size <= MAX_SCRIPT_SLIPS
      if (!(isTerminal(0) ? await askToGoBack() : mayRetry)) return false
      if (session.rewritten) text = utf8(session.rewritten)
    }
  }
}

function givenUp(cause: string): ErafError {
  return new ErafError(
    'edit_aborted',
    `${cause}, so nothing was saved.`,
    'Run the command again; check VISUAL and EDITOR.',
  )
}

/** One file, from before the editor opens until it is saved. */
class Session {
  /** What the text in the editor was made from. */
  base = new Container()
  /** After a conflict, the text to go on with. */
  rewritten: string | undefined
  readonly #args: Args<typeof positionals, typeof flags>
  readonly #opener: Opener
  readonly #sealer: Sealer
  readonly #resealer: Resealer
  #isNew = true
  #sign: Signer | undefined

  constructor(args: Args<typeof positionals, typeof flags>) {
    this.#args = args
    this.#opener = new Opener(args)
    this.#sealer = new Sealer(args)
    this.#resealer = new Resealer(args, this.#opener)
  }

  /** Whatever would stop the saving stops this, so that nobody types in vain. */
  async open(): Promise<void> {
    const { file } = this.#args
    this.#sign = await readSigner(this.#args, this.#opener)
    await refuseIdleRecord(this.#args, [file])
    this.#isNew = !statusOf(file)
    if (this.#isNew) {
      checkOutput({ output: file })
      if (!(await this.#sealer.forNewFile(file)).to) this.#sealer.checkMayBePlain(['secrets'])
      return
    }
    const bytes = await readInput(file)
    const { format } = await about(file, () => inspect(bytes))
    await this.#resealer.prepare(bytes)
    await this.#resealer.change(file, bytes, async (container) => {
      await this.#checkSignature(container)
      this.base = container.clone()
      // A trial, which is never written. In a plain file it stands for the secrets that may be typed.
      if (format === 'plain') return new Container({ named: { secrets: '' } })
      return container.setVersion(container.version === '0.0.0' ? '0.0.1' : '0.0.0')
    })
  }

  async save(text: Uint8Array): Promise<void> {
    const { file } = this.#args
    this.rewritten = undefined
    const edited = await fromEditable(text, this.base)
    try {
      const changesForm = given(this.#args, 'signer', 'armor', 'suite', 'clear', 'newContext').length > 0
      if (edited.equals(this.base) && (this.#isNew || !(namesRecipient(this.#args) || changesForm))) {
        confirm(this.#isNew ? `Nothing was entered, so ${file} was not made.` : `Nothing changed in ${file}.`)
      } else if (this.#isNew && !statusOf(file)) {
        const content = await this.#sealer.serialize((await this.#sign?.(edited)) ?? edited, file)
        await writeOutput({ output: file }, content)
      } else await editInPlace(this.#args, this.#opener, file, (now) => this.#merge(edited, now), this.#resealer)
    } finally {
      edited.wipe()
    }
  }

  async #merge(edited: Container, current: Container): Promise<Container> {
    await this.#checkSignature(current)
    const { container, conflicts } = applyEdit(this.base, edited, current)
    if (conflicts.length === 0) {
      await refuseStaleCopy(current, container)
      return (await this.#sign?.(container)) ?? container
    }
    this.base = current.clone()
    this.rewritten = toEditable(container, { conflicts, edited })
    throw new ErafError(
      'changed_meanwhile',
      `Someone else has changed ${conflicts.join(', ')} in ${this.#args.file} meanwhile.`,
      isTerminal(0) ? 'The editor will show their values, with yours in comments.' : 'Run the command again.',
    )
  }

  async #checkSignature(container: Container): Promise<void> {
    if (this.#sign || !(await isSigned(container))) return
    const hint = "Add --signer KEY to sign it again, or first run 'eraf set FILE --unset signature'."
    throw new ErafError('signed', 'The container is signed, and a change would break its signature.', hint)
  }
}
