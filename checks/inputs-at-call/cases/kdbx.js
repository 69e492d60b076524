import { Container } from '@eraf/core'
import { utf8 } from '@eraf/core/utils'
import { openKdbx, toKdbx } from '@eraf/kdbx'
import { databaseOf, entry } from '../../../bridges/kdbx/test/support.js'
import { sample, sampleText } from '../../../testdata/index.js'

const keys = () => ({ passphrase: 'correct horse', keyFile: utf8('a key file') })
const exportArguments = () => [
  [new Container({ identifier: 'a', token: 't' })],
  { ...keys(), cost: { memoryKiB: 8, passes: 1, lanes: 1 } },
]
const containersIn = (imported) => [imported].flat().map(({ container }) => container)
const contentOf = async (database) => containersIn(await database.toContainers())

/** The passphrase of an attachment is what these methods read after a wait. */
async function withLockedAttachment(convert) {
  const database = await databaseOf(entry({ Title: 'a' }, { attachments: { 'a.key': 0 } }), {
    binaries: [sample('inputs/proc-type.key')],
  })
  const attachmentPassphrase = sampleText('inputs/proc-type.key.source-passphrase-file').trim()
  return { call: (options) => convert(database, options), args: [{ attachmentPassphrase }], outcome: containersIn }
}

export const cases = {
  'kdbx toKdbx': () => ({
    call: toKdbx,
    args: exportArguments(),
    outcome: async (file) => contentOf(await openKdbx(file, keys())),
  }),
  'kdbx openKdbx': async () => ({
    call: openKdbx,
    args: [await toKdbx(...exportArguments()), keys()],
    outcome: contentOf,
  }),
  'kdbx KdbxDatabase.toContainer': () =>
    withLockedAttachment((database, options) => database.toContainer('a', options)),
  'kdbx KdbxDatabase.toContainers': () => withLockedAttachment((database, options) => database.toContainers(options)),
}
