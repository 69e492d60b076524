// Many containers at once: their certificates on one time line, soonest first.
import type { CertificateSummary } from '@eraf/x509'
import { Refusal } from '../failure.js'
import type { Surveyed } from '../protocol.js'
import { control, needs } from './controls.js'
import { announce, badge, type Child, count, element, fill, find, foreign, note, row } from './dom.js'
import { type Steps, Task } from './task.js'
import { type Line, timeLine } from './time-line.js'

const MONTHS_AHEAD = 12
const NO_KEYS = { key: undefined, passphrase: '', keyPassphrase: '', context: '' }
const month = new Intl.DateTimeFormat('en-GB', { month: 'short', year: 'numeric', timeZone: 'UTC' })

/** The files, each with what is known of it so far. */
export type Fleet = Map<File, Surveyed>

export const fleetUnlocking = new Task('#fleet-unlock', 'Unlocking')
let fleet: Fleet = new Map()
let openOne: (file: File) => void

export const hasFleet = (): boolean => fleet.size > 0

export function closeFleet(): void {
  fleetUnlocking.reset()
  fleet = new Map()
  for (const part of document.querySelectorAll('#fleet .body')) fill(part)
}

const paired = (files: File[], found: Surveyed[]): Fleet => new Map(found.map((each, at) => [files[at] as File, each]))

/** Reads what the files show without a key. */
export async function surveyFleet(files: File[], isFolder: boolean, { run }: Steps): Promise<Fleet> {
  const found = await run('survey', { files, ...NO_KEYS })
  const containers = found.filter(({ isContainer }) => isContainer).length
  if (containers === 0) throw needs('', 'There is no container among these files.', 'Look for files that end in .eraf.')
  if (containers === 1 && !isFolder) {
    throw needs('', 'Only one of these files is a container.', 'Open the container first; its key is asked for next.')
  }
  return paired(files, found)
}

/** Tries only the files that are still locked, so that what an earlier key opened stays. */
async function unlock({ chosen, run }: Steps): Promise<void> {
  const text = (name: string): string => control(fleetUnlocking.form, name).value
  const [key] = await chosen('key')
  if (!key && !text('passphrase')) throw needs('key', 'No key or passphrase was given.', 'Choose your key file.')
  const keys = { key, passphrase: text('passphrase'), keyPassphrase: text('keyPassphrase'), context: text('context') }
  const files = [...fleet].flatMap(([file, { locked }]) => (locked ? [file] : []))
  const found = await run('survey', { files, ...keys })
  showFleet(new Map([...fleet, ...paired(files, found)]))
  if (!found.some(({ authenticated }) => authenticated)) {
    const reason = `That ${key ? 'key' : 'passphrase'} opens none of the ${count(files.length, 'locked file')}.`
    const hint = 'Check for typing mistakes, try another key, and ask whether the files have a context.'
    throw new Refusal({ code: 'no_matching_key', reason, hint, control: key ? 'key' : 'passphrase' })
  }
  fleetUnlocking.reset()
}

export function showFleet(surveyed: Fleet): void {
  fleet = surveyed
  const lines: Line[] = []
  const others: HTMLElement[] = []
  for (const [file, { isContainer, certificate, authenticated, trouble, warnings }] of fleet) {
    const name = element('span', 'muted', foreign(file.name))
    const cautions = warnings.map((warning) => element('span', 'note caution', foreign(warning)))
    const action = isContainer && openButton(file)
    if (certificate) {
      const standing = authenticated ? badge('good', 'Unlocked') : badge('caution', 'Unauthenticated')
      const labels: Child[] = [name, standing, trouble && element('span', 'muted', trouble), ...cautions]
      lines.push({ certificate, labels, action })
    } else others.push(element('li', '', element('span', '', name, ' ', foreign(trouble ?? '')), action, ...cautions))
  }
  lines.sort((a, b) => Date.parse(a.certificate.notAfter) - Date.parse(b.certificate.notAfter))

  const locked = [...fleet.values()].filter((each) => each.locked).length
  const opened = [...fleet.values()].filter((each) => each.authenticated).length
  const tally =
    opened + locked > 0 && `${opened.toLocaleString('en')} of ${count(opened + locked, 'sealed file')} unlocked.`
  const caveat = 'These are the dates that the certificates state. No issuer and no revocation is checked here.'
  fill(find('#fleet-name'), count(fleet.size, 'file'))
  fill(
    find('#fleet-summary .body'),
    tally && element('p', '', tally),
    element('p', 'muted', caveat),
    expiries(lines.map((line) => line.certificate)),
  )
  const unshown = others.length > 0 && note('caution', `${count(others.length, 'file')} with no certificate to show:`)
  fill(
    find('#fleet-lines .body'),
    unshown,
    unshown && element('ul', 'files', ...others),
    lines.length > 0 && timeLine(lines),
  )
  find('#fleet-unlock-card').hidden = locked === 0
  find('#fleet-name').focus()
  announce(`${tally || ''} ${count(lines.length, 'certificate')} on the time line.`.trim())
}

function openButton(file: File): HTMLElement {
  const button = element('button', 'small', 'Open this one')
  button.addEventListener('click', () => openOne(file))
  return button
}

/** How many end in each coming month. They are sorted, so the months come out in order. */
function expiries(certificates: CertificateSummary[]): HTMLElement {
  const now = new Date()
  const horizon = Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + MONTHS_AHEAD + 1)
  const counts = new Map<string, number>()
  for (const { notAfter } of certificates) {
    const end = Date.parse(notAfter)
    const when = end < now.getTime() ? 'Expired' : end < horizon ? `Ends in ${month.format(end)}` : 'Ends later'
    counts.set(when, (counts.get(when) ?? 0) + 1)
  }
  return element('dl', 'compact', ...Array.from(counts, ([when, number]) => row(when, number.toLocaleString('en'))))
}

export function setUpFleet(open: (file: File) => void): void {
  openOne = open
  fleetUnlocking.onSubmit(unlock)
}
