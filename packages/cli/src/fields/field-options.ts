// The FIELDS options.
import { Container, ErafError, type Field } from '@eraf/core'
import { type Arguments, fieldNamed } from '../interface/arguments.js'
import { nameOf, readKept, readSecretText, sourcePassphrase } from '../io/input.js'
import { about, UsageError } from '../io/report.js'
import { onProgress, onSkip, warn } from '../io/terminal.js'
import { keptText } from './kept-text.js'

const TEXT = {
  identifier: 'identifier',
  'serial-number': 'serialNumber',
  email: 'email',
  username: 'username',
} as const
const SECRET = { 'token-file': 'token', 'password-file': 'password' } as const
const PEM = { certificate: 'certificate', 'private-key': 'privateKey', 'root-certificate': 'rootCertificate' } as const

/** The changes that the command line asks for, with every file already read. */
export interface FieldChanges {
  /** Each field that is set or unset. */
  fields: Field[]
  isEmpty: boolean
  apply(container: Container): Promise<void>
}

function given<Flag extends Parameters<Arguments['text']>[0]>(
  args: Arguments,
  flags: Record<Flag, Field>,
): [field: Field, value: string][] {
  return (Object.keys(flags) as Flag[]).flatMap((flag) => {
    const value = args.text(flag)
    return value === undefined ? [] : [[flags[flag], value] as [Field, string]]
  })
}

function rawFiles(args: Arguments): [field: Field, path: string][] {
  return args.list('raw').map((pair) => {
    const [, name, path] = /^([^=]+)=(.+)$/s.exec(pair) ?? []
    if (!name || !path) throw new UsageError('--raw takes FIELD=FILE.', 'For example: --raw nonce=nonce.bin')
    return [fieldNamed(name), path]
  })
}

export async function readFieldChanges(args: Arguments): Promise<FieldChanges> {
  const [texts, secrets, pems, raws] = [given(args, TEXT), given(args, SECRET), given(args, PEM), rawFiles(args)]
  const unset = args.list('unset').flatMap((list) => list.split(',').map(fieldNamed))
  const fields = [...[...texts, ...secrets, ...pems, ...raws].map(([field]) => field), ...new Set(unset)]
  const twice = fields.find((field, index) => fields.indexOf(field) < index)
  if (twice) throw new UsageError(`The ${twice} is given twice.`, 'Keep one of the two options.')

  for (const flag of Object.keys(TEXT) as (keyof typeof TEXT)[]) keptText(args, flag)
  const values = new Container(Object.fromEntries(texts))
  const version = args.text('semver')
  try {
    if (version !== undefined) values.version = version
  } catch {
    throw new UsageError('The version in --semver is not valid.', 'Use three numbers from 0 to 255, as in 1.0.0.')
  }
  for (const [field, path] of raws) values.set(field, await readKept(path))
  for (const [field, path] of secrets) {
    values.set(field, await readSecretText(path, field === 'token' ? 'Token' : 'Password'))
    // Most likely the command that was to fill the file failed.
    if (!values.has(field)) {
      throw new ErafError(
        'invalid_argument',
        `${nameOf(path)} is empty.`,
        args.accepts('unset') ? `To remove the ${field}, use --unset ${field}.` : `Put the ${field} in it.`,
      )
    }
  }
  const setCredentials = await readCredentials(args, pems)

  return {
    fields,
    isEmpty: fields.length === 0 && version === undefined,
    async apply(container) {
      if (version !== undefined) container.version = version
      for (const field of unset) container.delete(field)
      for (const [field] of [...texts, ...secrets, ...raws]) container.set(field, values.get(field))
      await setCredentials(container)
    },
  }
}

async function readCredentials(args: Arguments, pems: [Field, string][]): Promise<FieldChanges['apply']> {
  if (pems.length === 0) return async () => {}
  const files: { [F in Field]?: Uint8Array } = {}
  for (const [field, path] of pems) files[field] = await readKept(path)
  const { setCredentials } = await import('@eraf/x509')
  const passphrase = sourcePassphrase(args, 'the private key')
  const subject = pems.map(([, path]) => nameOf(path)).join(', ')
  const apply = (container: Container, onWarning?: typeof warn): Promise<unknown> =>
    about(subject, () => setCredentials(container, files, { passphrase, onProgress, onSkip, onWarning }))
  // A trial, so that any prompt comes before a file is locked.
  if (args.command === 'set') await apply(new Container())
  return async (container) => void (await apply(container, warn))
}
