// What every form shares: passphrase boxes, file pickers, and reading them.
import { Refusal } from '../failure.js'
import { element, find } from './dom.js'

const TEXT_BOXES = 'input:is([type=text], [type=password]), textarea'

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

/** Empties a form for good. A browser keeps what was typed in a box for Undo and Redo, so each box is replaced. */
export function emptyForm(form: HTMLFormElement): void {
  form.reset()
  for (const part of form.querySelectorAll<HTMLElement>('[data-on-demand]')) part.hidden = true
  for (const box of form.querySelectorAll(TEXT_BOXES)) box.replaceWith(box.cloneNode())
  for (const box of form.querySelectorAll<HTMLInputElement>('input[data-masked]')) mask(box, true)
  for (const picker of form.querySelectorAll<HTMLInputElement>('[type=file][name]')) showRemove(picker)
}

/** Gives the inputs under `within` their buttons. */
export function setUpControls(within: ParentNode): void {
  for (const input of within.querySelectorAll<HTMLInputElement>('input, textarea')) {
    // Spelling services and form history must not see what is typed here.
    input.spellcheck = false
    input.autocomplete = 'off'
    input.autocapitalize = 'off'
    input.setAttribute('autocorrect', 'off')
    if (input.type === 'password') addShowButton(input)
    if (input.type === 'file' && input.name) addRemoveButton(input)
  }
}

function addButton(input: HTMLInputElement, onClick: (current: HTMLInputElement) => void): void {
  const button = element('button', '')
  const group = element('div', 'with-button')
  button.type = 'button'
  button.addEventListener('click', () => onClick(find('input', group)))
  input.replaceWith(group)
  group.append(input, button)
}

/** Names the button beside an input after the input's label. */
function nameButton(input: HTMLInputElement, text: string): HTMLElement {
  const button = input.nextElementSibling as HTMLElement
  button.textContent = text
  button.setAttribute('aria-label', `${text}: ${input.labels?.[0]?.textContent}`)
  return button
}

function mask(input: HTMLInputElement, masked: boolean): void {
  input.type = masked ? 'password' : 'text'
  nameButton(input, masked ? 'Show' : 'Hide')
}

function addShowButton(input: HTMLInputElement): void {
  input.dataset.masked = ''
  addButton(input, (current) => mask(current, current.type !== 'password'))
  mask(input, true)
}

function showRemove(picker: HTMLInputElement): void {
  nameButton(picker, 'Remove').hidden = !picker.files?.length
}

/** A browser's own picker has no way to take a file out again. */
function addRemoveButton(picker: HTMLInputElement): void {
  addButton(picker, () => {
    setFiles(picker, [])
    picker.focus()
  })
  picker.addEventListener('input', () => showRemove(picker))
  showRemove(picker)
}

function setFiles(picker: HTMLInputElement, files: File[]): void {
  const list = new DataTransfer()
  for (const file of files) list.items.add(file)
  picker.files = list.files
  picker.dispatchEvent(new Event('input', { bubbles: true }))
}

/** Puts files into a picker as if the user had. One that takes several keeps those that it has. */
export function putFiles(picker: HTMLInputElement, files: File[]): void {
  if (!picker.multiple && files.length > 1) throw needs(picker.name, 'This takes one file.', 'Drop just that one.')
  setFiles(picker, picker.multiple ? [...(picker.files ?? []), ...files] : files)
}

/**
 * Pastes text with line ends into a one-line box. Left to itself, a browser turns them into spaces, and in a masked box
 * nobody would see that.
 */
export function pasteOneLine(event: ClipboardEvent): void {
  const { target: box, clipboardData } = event
  const text = clipboardData?.getData('text/plain') ?? ''
  if (!(box instanceof HTMLInputElement) || box.selectionStart === null || !/[\r\n]/.test(text)) return
  event.preventDefault()
  const [line = '', another] = text.split(/[\r\n]+/).filter((each) => each.trim() !== '')
  if (another !== undefined) {
    const hint = 'Paste one line. A key or certificate goes in as a file.'
    throw needs(box.name, 'That text has several lines, and was not pasted.', hint)
  }
  box.setRangeText(line, box.selectionStart, box.selectionEnd ?? box.selectionStart, 'end')
  box.dispatchEvent(new Event('input', { bubbles: true }))
}

/** The first click of a double click may change the view. The second must not press whatever has taken its place. */
export function ignoreStrayClicks(): void {
  const buttonOf = ({ target }: Event): Element | null => (target as Element).closest('button')
  let pressed: Element | null = null
  const filter = (event: MouseEvent): void => {
    if (event.detail <= 1) pressed = buttonOf(event)
    else if (pressed && buttonOf(event) !== pressed) {
      event.preventDefault()
      event.stopPropagation()
    }
  }
  document.addEventListener('click', filter, { capture: true })
}
