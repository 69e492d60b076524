// What `access check` and `access sync` print about one file.
import type { RecipientInfo } from '@eraf/core'
import { type AccessChange, type Drift, isShared, quoteForShell, recipientLabel } from '@eraf/team'

type Found = Drift & { exposed: string[]; accessFile: string | undefined }

export function problemsOf({ unlisted, repeated, missing, exposed }: Found): string[] {
  return [
    ...(exposed.length > 0 ? [`is plain, and holds ${exposed.join(', ')}`] : []),
    ...unlisted.map(tooMany),
    ...repeated.map((slot) => `repeats the key ID of ${recipientLabel(slot)}, so one of those slots may be anyone's`),
    ...missing.map((member) => `is not sealed to ${recipientLabel(member)}, who is listed`),
  ]
}

function tooMany(slot: RecipientInfo): string {
  if (isShared(slot)) return `is sealed to a ${recipientLabel(slot)}, which cannot be listed`
  if (slot.hint === '') return `hides the key ID of a recipient (${slot.type}), who may be anyone`
  return `is sealed to ${recipientLabel(slot)}, who is not listed`
}

export function fixFor(file: string, { unlisted, accessFile }: Found): string {
  const word = quoteForShell(file.startsWith('-') ? `./${file}` : file)
  if (!accessFile) return `eraf seal ${word} --to KEY -o ${word} --force`
  return `eraf access sync ${word}${unlisted.some(isShared) ? ' --replace' : ''}`
}

export function changeLines({ gained, lost, wasPlain, shows, secrets }: AccessChange): string[] {
  const losers = wasPlain ? ['anyone who has the plain file'] : lost.map(recipientLabel)
  return [
    ...gained.map((member) => `+ ${recipientLabel(member)} gains access`),
    ...losers.map((label) => `- ${label} loses access`),
    ...(shows ? [`its ${shows} becomes readable, to show whose own key it is sealed to`] : []),
    ...(losers.length > 0 && secrets.length > 0 ? [`replace ${secrets.join(', ')}`] : []),
  ]
}
