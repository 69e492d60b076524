import { type Container, type Field, SECRET_FIELDS } from '@eraf/core'
import { holdsPrivateKey } from '@eraf/core/internal'
import { strictText, toHex } from '@eraf/core/utils'
import { count, element, fill, foreign, row } from './dom.js'
import { copy, download, safeName } from './hand-over.js'

/** In the order in which a person looks for them. */
const LABELS: Record<Field, string> = {
  identifier: 'Identifier',
  serialNumber: 'Serial number',
  email: 'Email',
  username: 'Username',
  password: 'Password',
  token: 'Token',
  privateKey: 'Private key',
  certificate: 'Certificate',
  rootCertificate: 'Root certificate',
  signature: 'Signature',
  nonce: 'Nonce',
  tag: 'Tag',
}
const LONG = 300
const PEM_START = '-----BEGIN '

export function fieldLists(container: Container, fileName: string): HTMLElement[] {
  const fields = (Object.keys(LABELS) as Field[]).filter((field) => container.has(field))
  const own = fields.map((name) => {
    const bytes = container.get(name)
    const secret = SECRET_FIELDS.includes(name) || holdsPrivateKey(bytes)
    return fieldRow({ name, label: LABELS[name], bytes, secret }, fileName)
  })
  // Under a heading of their own, so that a field named Password cannot pass for the container's password.
  const named = Array.from(container.named, ([name, bytes]) =>
    fieldRow({ name, label: name, bytes, secret: true }, fileName),
  )
  const lists = [element('dl', '', ...own, row('Version', container.version))]
  if (named.length === 0) return lists
  return [...lists, element('h3', '', count(named.length, 'named field')), element('dl', 'named', ...named)]
}

interface ShownField {
  name: string
  label: string
  bytes: Uint8Array
  secret: boolean
}

// A secret reaches the document only while the user has it shown.
function fieldRow({ name, label, bytes, secret }: ShownField, fileName: string): HTMLElement {
  const isCertificate = name === 'certificate' || name === 'rootCertificate'
  const folded = secret || isCertificate || bytes.length > LONG
  const value = element('div', secret ? 'value secret' : 'value')
  const action = (text: string, onClick: (button: HTMLElement) => void): HTMLElement => {
    const button = element('button', 'small', text)
    button.setAttribute('aria-label', `${text} ${label}`)
    button.addEventListener('click', () => onClick(button))
    return button
  }

  let shown = !folded
  const draw = (): void => {
    const size = count(bytes.length, 'byte')
    fill(value, shown ? valueView(bytes, label) : element('span', 'muted', secret ? `Hidden, ${size}` : size))
  }
  const toggle = (button: HTMLElement): void => {
    shown = !shown
    button.textContent = shown ? 'Hide' : 'Show'
    button.setAttribute('aria-label', `${button.textContent} ${label}`)
    draw()
  }
  const save = (): void => {
    const text = strictText(bytes)
    const ending = text === undefined ? 'bin' : text.startsWith(PEM_START) ? 'pem' : 'txt'
    download(bytes, safeName(fileName, `-${name}.${ending}`))
  }
  draw()
  if (folded) value.setAttribute('aria-live', 'polite')

  const actions = element(
    'div',
    'actions',
    folded && action('Show', toggle),
    action('Copy', (button) => copy(strictText(bytes) ?? toHex(bytes), button)),
    folded && action('Save', save),
  )
  const made = row(label, value, actions)
  made.dataset.field = name
  return made
}

function valueView(bytes: Uint8Array, label: string): HTMLElement {
  if (bytes.length === 0) return element('span', 'muted', 'Empty')
  const text = strictText(bytes)
  if (text === undefined) {
    const hex = foreign(toHex(bytes))
    const isShort = bytes.length <= 32
    return element(
      'div',
      '',
      element('span', 'muted', 'Hex '),
      isShort ? element('code', '', hex) : box(label, '', [hex]),
    )
  }
  // Only PEM keeps its line ends, and only in a box, where no line can pass for one of the page's own.
  if (text.startsWith(PEM_START)) return box(label, 'pem', text.trimEnd().split(/\r?\n/).map(foreign))
  return text.length > LONG ? box(label, '', [foreign(text)]) : foreign(text)
}

function box(label: string, className: string, lines: HTMLElement[]): HTMLElement {
  const made = element('pre', className)
  for (const line of lines) made.append(line, '\n')
  // It scrolls, so the keyboard must be able to reach it.
  made.tabIndex = 0
  made.setAttribute('role', 'group')
  made.setAttribute('aria-label', label)
  return made
}
