// One form's work: its progress, its Cancel button and its refusals.
import { type Bytes, ErafError, readBytes } from '@eraf/core'
import { about, describeFailure, type Failure, Refusal } from '../failure.js'
import type { ChosenFile, JobName, JobRequest, JobResult } from '../protocol.js'
import { control, emptyForm, pasteOneLine, putFiles } from './controls.js'
import { announce, element, fill, find, foreign, note } from './dom.js'
import { type Dropped, onDrop } from './drops.js'
import { runJob } from './run-job.js'

/** What the work of a task can wait for. Each throws once the task is cancelled. */
export interface Steps {
  run<Name extends JobName>(name: Name, request: JobRequest<Name>): Promise<JobResult<Name>>
  /** The bytes are zeroed when the task ends. */
  read(file: File): Promise<Bytes>
  /** The files in the form's control of this name. */
  chosen(name: string): Promise<ChosenFile[]>
}

export class Task {
  readonly form: HTMLFormElement
  readonly #busy: HTMLElement
  readonly #progress = element('progress', '')
  readonly #alert = element('div', 'failure')
  readonly #cancel = element('button', '', 'Cancel')
  readonly #status: HTMLElement
  /** The part of the form that takes no edits during the work, since they would not count. */
  readonly #frozen: HTMLFieldSetElement | null
  #running: AbortController | undefined

  /** Progress and refusals go to the end of the form, or into `status`. */
  constructor(selector: string, doing: string, status = selector) {
    this.form = find<HTMLFormElement>(selector)
    this.#status = find(status)
    this.#frozen = this.form.querySelector('fieldset[data-frozen]')
    this.#cancel.type = 'button'
    this.#cancel.addEventListener('click', () => this.#cancelByUser())
    this.#progress.setAttribute('aria-label', doing)
    this.#busy = element('div', 'busy', element('span', '', `${doing}…`), this.#progress, this.#cancel)
    this.#busy.hidden = true
    this.#alert.setAttribute('role', 'alert')
    this.#status.append(this.#busy, this.#alert)
    this.form.addEventListener('keydown', ({ key }) => {
      if (key === 'Escape' && this.#running) this.#cancelByUser()
    })
    this.form.addEventListener('paste', (event) => this.#attempt(() => pasteOneLine(event)))
    for (const picker of this.form.querySelectorAll<HTMLInputElement>('[type=file][name]')) {
      onDrop(picker.closest('.field') ?? picker, (dropped) => this.takeFiles(dropped, () => picker.name))
    }
  }

  /** Puts dropped files into the picker that `choose` names. */
  takeFiles(dropped: Dropped, choose: (files: File[]) => string): void {
    if (!dropped.hasFiles) return
    this.#attempt(async () => {
      const files = await dropped.files()
      if (this.#frozen?.disabled) {
        const hint = 'Wait for it to finish, or cancel it, and drop the file again.'
        throw new Refusal({ code: 'busy', reason: 'The form is in use, and did not take the file.', hint })
      }
      putFiles(control(this.form, choose(files)), files)
    })
  }

  async #attempt(step: () => void | Promise<void>): Promise<void> {
    try {
      await step()
    } catch (error) {
      this.#show(describeFailure(error))
    }
  }

  onSubmit(work: (steps: Steps) => Promise<void>): void {
    this.form.addEventListener('submit', (event) => {
      event.preventDefault()
      if (!this.#running) this.start(work)
    })
  }

  async start(work: (steps: Steps) => Promise<void>): Promise<void> {
    this.stop()
    this.#running = new AbortController()
    const { signal } = this.#running
    const held: Bytes[] = []
    this.#busy.hidden = false
    if (this.#frozen) {
      this.#frozen.disabled = true
      this.#cancel.focus()
    }
    try {
      await work(this.#steps(signal, held))
      if (!signal.aborted) this.stop()
    } catch (error) {
      if (signal.aborted) return
      this.stop()
      this.#show(describeFailure(error))
    } finally {
      for (const bytes of held) bytes.fill(0)
    }
  }

  /** Ends any work, and empties the form. */
  reset(): void {
    this.stop()
    emptyForm(this.form)
  }

  #steps(signal: AbortSignal, held: Bytes[]): Steps {
    const read = async (file: File): Promise<Bytes> => {
      const bytes = await about({ file: file.name }, () => readFile(file))
      held.push(bytes)
      signal.throwIfAborted()
      return bytes
    }
    return {
      read,
      run: (name, request) =>
        runJob(name, request, signal, (fraction) => {
          if (this.#progress.position < 0) announce(`${this.#busy.firstChild?.textContent} Press Escape to cancel.`)
          this.#progress.value = fraction
        }),
      chosen: async (name) => {
        const chosen: ChosenFile[] = []
        for (const file of control(this.form, name).files ?? []) {
          chosen.push({ name: file.name, control: name, bytes: await read(file) })
        }
        return chosen
      },
    }
  }

  /** Ends any work, and takes down its progress or refusal. */
  stop(): void {
    this.#running?.abort()
    this.#running = undefined
    if (this.#frozen) this.#frozen.disabled = false
    // Focus must not be lost with the button that held it.
    if (this.#busy.contains(document.activeElement)) find('[type=submit]', this.form).focus()
    this.#busy.hidden = true
    this.#progress.removeAttribute('value')
    fill(this.#alert)
    for (const input of this.form.querySelectorAll('[aria-invalid]')) input.removeAttribute('aria-invalid')
  }

  #cancelByUser(): void {
    this.stop()
    announce('Cancelled.')
  }

  #show({ code, reason, hint, file, control: name }: Failure): void {
    // The passphrase of a file is asked for only once the file turns out to have one.
    const locked = code === 'passphrase_required' || code === 'wrong_passphrase'
    const named = name && this.form.elements.namedItem(locked ? `${name}Passphrase` : name)
    const input = named instanceof HTMLElement ? named : undefined
    input?.closest('[data-on-demand]')?.removeAttribute('hidden')
    input?.closest('details')?.setAttribute('open', '')
    if (code !== 'passphrase_required') input?.setAttribute('aria-invalid', 'true')

    // Beside its control, since on a phone the end of the form may be screens away.
    const place = input?.closest('.field') ?? this.#status
    place.append(this.#alert)
    const subject = file ? [foreign(file), ': '] : []
    const heading = element('strong', '', ...subject, element('span', 'reason', foreign(reason)))
    fill(this.#alert, note(code === 'passphrase_required' ? 'neutral' : 'bad', heading, element('span', 'hint', hint)))
    input?.focus()
    this.#alert.scrollIntoView({ block: 'nearest' })
  }
}

async function readFile(file: File): Promise<Bytes> {
  try {
    return await readBytes(file)
  } catch (error) {
    if (error instanceof ErafError) throw error
    const hint = 'Choose it again: it may be a folder, or have been moved or changed.'
    throw new Refusal({ code: 'unreadable', reason: 'The file cannot be read.', hint })
  }
}
