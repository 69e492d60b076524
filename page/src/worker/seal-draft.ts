// From the "Make" form to a sealed container.
import { ENV_FORMATS, fromEnvFile } from '@eraf/config-files/env'
import { Container, inspect, reservedName, seal } from '@eraf/core'
import { passphrase } from '@eraf/passphrase'
import { setCredentials } from '@eraf/x509'
import { about, describeFailure, Refusal } from '../failure.js'
import type { ChosenFile, Draft, OnProgress, Sealed } from '../protocol.js'
import { recipientsOf } from './recipients.js'

export async function sealDraft(draft: Draft, onProgress: OnProgress): Promise<Sealed> {
  const { version = '', ...fields } = draft.fields
  const container = await about({ hint: 'Check that it is the right value.' }, () => new Container(fields))
  await about({ control: 'version', hint: 'Use three numbers from 0 to 255, as in 1.0.0.' }, () =>
    container.setVersion(version),
  )
  const warnings = await addCredentials(container, draft, onProgress)
  for (const field of draft.named) await addNamed(container, field)
  if (draft.variables) warnings.push(...(await addVariables(container, draft.variables, draft.dialect)))

  const hasKeys = draft.keys.length > 0
  const to = hasKeys
    ? await recipientsOf(draft.keys, draft.keyPassphrase, onProgress)
    : [passphrase(draft.passphrase, { onProgress })]
  const bytes = await about({ control: hasKeys ? 'key' : 'passphrase' }, () =>
    seal(container, { to, context: draft.context }),
  )
  return { bytes, names: container.entries().map(([name]) => name), recipients: inspect(bytes).recipients, warnings }
}

/** Returns what the user should be told. */
async function addCredentials(container: Container, draft: Draft, onProgress: OnProgress): Promise<string[]> {
  const files = Object.entries(draft.files)
  const warnings: string[] = []
  if (files.length === 0) return warnings
  const credentials = Object.fromEntries(files.map(([field, { bytes }]) => [field, bytes]))
  await about({ file: files.map(([, { name }]) => name).join(', '), control: 'files' }, () =>
    setCredentials(container, credentials, {
      passphrase: draft.filesPassphrase || undefined,
      onProgress,
      onWarning: (warning) => warnings.push(warning),
    }),
  )
  return warnings
}

async function addNamed(container: Container, { name, value, control }: Draft['named'][number]): Promise<void> {
  const hint = reservedName(name)
    ? 'Use that box of the form, or another name.'
    : 'Use letters, digits, _ . and -, and do not start with . or -.'
  if (await about({ control, hint }, () => container.named.has(name))) throw givenTwice(name, { control })
  await about({ control, hint: 'Make two containers.' }, () => container.named.set(name, value))
}

/** Returns what the user should be told. */
async function addVariables(container: Container, file: ChosenFile, dialect: string): Promise<string[]> {
  const aboutFile = { file: file.name, control: file.control }
  const { container: read, skipped, warnings } = readVariables(file, dialect)
  for (const [name, value] of read.entries()) {
    if (container.getAny(name)) throw givenTwice(name, aboutFile)
    await about({ ...aboutFile, hint: 'Make two containers.' }, () => container.setAny(name, value))
  }
  if (read.version !== new Container().version) container.setVersion(read.version)
  return [...warnings, ...skipped.map(({ name, reason }) => `${name} was left out: ${reason}`)]
}

function readVariables({ bytes, name, control }: ChosenFile, dialect: string): ReturnType<typeof fromEnvFile> {
  try {
    return fromEnvFile(bytes, { format: ENV_FORMATS.find((format) => format === dialect) })
  } catch (error) {
    const failure = describeFailure(error)
    const nextStep =
      failure.code === 'ambiguous_format'
        ? { control: 'dialect', hint: 'Say which program reads this file, and try again.' }
        : { control, hint: 'Choose a file of NAME=VALUE lines, saved as UTF-8.' }
    throw new Refusal({ ...failure, file: name, ...nextStep })
  }
}

function givenTwice(name: string, where: { control: string; file?: string }): Refusal {
  return new Refusal({ code: 'invalid_argument', reason: `${name} is given twice.`, hint: 'Keep one.', ...where })
}
