// What every form shares: passphrase boxes, file pickers, and reading them.
import { Refusal } from '../failure.js'
import { element, find } from './dom.js'

export const control = (form: HTMLFormElement, name: string): HTMLInputElement => find(`[name=${name}]`, form)

/** The refusal for a control that was left empty or filled in wrongly. */
export function needs(name: string, reason: string, hint: string): Refusal {
  return new Refusal({ code: 'invalid_argument', reason, hint, control: name })
}

/** The form's `passphrase`, if `repeated` agrees with it. */
export function newPassphrase(form: HTMLFormElement): string {
  const { value } = control(form, 'passphrase')
  if (value === '') throw needs('passphrase', 'The passphrase is empty.', 'Use several random words.')
  if (value === control(form, 'repeated').value) return value
  throw needs('repeated', 'The two passphrases differ.', 'Type the same passphrase in both boxes.')
}

/** Calls `take` with the files that are dropped on `target`. The innermost target wins. */
export function onDrop(target: HTMLElement, take: (dropped: DataTransfer) => void): void {
  target.addEventListener('dragover', (event) => {
    event.preventDefault()
    event.stopPropagation()
    target.classList.add('dropping')
  })
  target.addEventListener('dragleave', () => target.classList.remove('dropping'))
  target.addEventListener('drop', (event) => {
    event.preventDefault()
    event.stopPropagation()
    target.classList.remove('dropping')
    if (event.dataTransfer) take(event.dataTransfer)
  })
}

export function setUpControls(): void {
  for (const input of document.querySelectorAll<HTMLInputElement>('input, textarea')) {
    // Spelling services and form history must not see what is typed here.
    input.spellcheck = false
    input.autocomplete = 'off'
    input.autocapitalize = 'off'
    input.setAttribute('autocorrect', 'off')
    if (input.type === 'password') addShowButton(input)
    if (input.type === 'file' && input.name) addPicker(input)
  }
  for (const part of document.querySelectorAll<HTMLElement>('[data-on-demand]')) {
    part.closest('form')?.addEventListener('reset', () => {
      part.hidden = true
    })
  }
}

/** Puts a button beside the input, named after the input's label. */
function addButton(input: HTMLInputElement, onClick: () => void): (text: string) => HTMLButtonElement {
  const button = element('button', '')
  const label = input.labels?.[0]?.textContent
  button.type = 'button'
  button.addEventListener('click', onClick)
  const group = element('div', 'with-button')
  input.replaceWith(group)
  group.append(input, button)
  return (text) => {
    button.textContent = text
    button.setAttribute('aria-label', `${text}: ${label}`)
    return button
  }
}

function addShowButton(input: HTMLInputElement): void {
  const show = (shown: boolean): void => {
    input.type = shown ? 'text' : 'password'
    label(shown ? 'Hide' : 'Show')
  }
  const label = addButton(input, () => show(input.type === 'password'))
  input.form?.addEventListener('reset', () => show(false))
  show(false)
}

/** Sets or empties a file picker as if the user had. */
export function putFile(input: HTMLInputElement, file: File | undefined): void {
  const files = new DataTransfer()
  if (file) files.items.add(file)
  input.files = files.files
  input.dispatchEvent(new Event('input', { bubbles: true }))
}

/** A browser's own picker has no way to take a file out again. */
function addPicker(input: HTMLInputElement): void {
  const remove = addButton(input, () => {
    putFile(input, undefined)
    input.focus()
  })('Remove')
  remove.hidden = true
  input.addEventListener('input', () => {
    remove.hidden = !input.files?.length
  })
  input.form?.addEventListener('reset', () => {
    remove.hidden = true
  })
  onDrop(input.closest('.field') ?? input, ({ files }) => files.length === 1 && putFile(input, files[0]))
}
