import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import {
  adopt,
  beginRecord,
  checkRows,
  issueRows,
  openAuthority,
  openFolderRecord,
  readDevices,
  readStatus,
  renewFile,
} from '@eraf/ca'
import { authoritiesBeside, isRecorded, ownKeysOf, previousAuthorities } from '@eraf/ca/internal'
import { decode, encode } from '@eraf/core'
import { utf8 } from '@eraf/core/utils'
import { generateKey } from '@eraf/keys'
import { certificate, createAuthority, createRequest, issue } from '@eraf/x509'
import { scratchFolder } from '../../../testdata/index.js'

const ca = await createAuthority({ name: 'CA' })
const device = await issue(ca, { name: 'a.test' })
const request = utf8(await createRequest(device, { name: 'a.test' }))
const { publicKey } = await generateKey('p256')
const { rows } = readDevices(utf8('name,san\nb,b.test\n'))

const newFile = () => join(scratchFolder(), 'ca.eraf')
const described = ({ subject, names, days }) => ({ subject, names: [...names], days: Math.round(days) })
const summary = (container) => described(certificate(container))
const serialize = async (container) => encode(container)

/** Each of a case's two calls gets an authority of its own, with `device` in its record. */
async function twoAuthorities() {
  const made = []
  for (const file of [newFile(), newFile()]) {
    await beginRecord(ca, { file })
    const authority = await openAuthority(ca, { file })
    writeFileSync(join(file, '../device.eraf'), encode(device))
    writeFileSync(file, encode(ca))
    await adopt(authority, [join(file, '../device.eraf')])
    made.push({ authority, file, folder: join(file, '..'), facts: await openFolderRecord(join(file, '../issued')) })
  }
  return made
}

const withEach = (call, args, outcome) => async () => {
  const made = await twoAuthorities()
  return { call: (...given) => call(made.pop(), ...given), args, outcome }
}
const method = (name, args, outcome) => withEach(({ authority }, ...given) => authority[name](...given), args, outcome)

async function all(results) {
  const found = []
  for await (const { row, outcome, fault, file } of results) {
    found.push([row.cells.name, outcome, fault, file && summary(decode(readFileSync(file)))])
  }
  return found
}

const TEXT = 'It takes only text.'
const FIXED = 'It takes only objects that cannot be changed.'

export const cases = {
  'ca openAuthority': async () => ({
    call: openAuthority,
    args: [ca, { file: (await twoAuthorities())[0].file, listFiles: [] }],
    outcome: (authority) => authority.certificate.sha256,
  }),
  'ca beginRecord': () => {
    const file = newFile()
    return {
      call: beginRecord,
      args: [ca, { file }],
      outcome: async () => (await openAuthority(ca, { file })).certificate.sha256,
    }
  },
  'ca adopt': async () => {
    const source = join(scratchFolder(), 'a.pem')
    writeFileSync(source, certificate(device).toPem())
    const authorities = await Promise.all(
      [newFile(), newFile()].map((file) => openAuthority(ca, { file, begin: true })),
    )
    return {
      call: (...args) => adopt(authorities.pop(), ...args),
      args: [[source], { days: 3, neverRevoked: true }],
      outcome: ({ certificates, publication: { list } }) => [
        certificates,
        Math.round((list.nextUpdate - Date.now()) / 864e5),
      ],
    }
  },
  'ca readStatus': async () => ({
    call: readStatus,
    args: [ca, { file: (await twoAuthorities())[0].file, expiresWithin: 400 }],
    outcome: ({ devices }) => devices,
  }),
  'ca Authority.issue': method(
    'issue',
    [{ name: 'x', san: ['x.test'], days: 3, request, deliverTo: [publicKey] }],
    summary,
  ),
  'ca Authority.createIntermediate': method(
    'createIntermediate',
    [{ name: 'x', days: 3, permit: ['a.test'] }],
    summary,
  ),
  'ca Authority.renew': method('renew', [device, { days: 3, addSan: ['b.test'] }], summary),
  'ca Authority.renewCertificate': method(
    'renewCertificate',
    [certificate(device), { days: 3, addSan: ['b.test'] }],
    described,
  ),
  'ca Authority.revoke': method(
    'revoke',
    [{ names: ['a.test'], serials: ['0c'], force: true }],
    ({ list }) => list.size,
  ),
  'ca Authority.publish': method('publish', [{ days: 3 }], ({ list }) =>
    Math.round((list.nextUpdate - Date.now()) / 864e5),
  ),
  'ca Authority.prune': method('prune', [{ olderThanDays: 0, dryRun: true }]),
  'ca renewFile': withEach(
    ({ authority, folder }, options) => renewFile(authority, join(folder, 'device.eraf'), options),
    [{ days: 3, addSan: ['b.test'], newKey: true }],
    described,
  ),
  'ca checkRows': withEach(
    ({ authority, folder }, given) => all(checkRows(authority, given, { folder, serialize })),
    [rows],
  ),
  'ca issueRows': withEach(
    ({ authority, folder }, given, options) => all(issueRows(authority, given, { folder, serialize, issue: options })),
    [rows, { days: 3 }],
  ),
  'ca/internal isRecorded': withEach(
    ({ facts }, given) => isRecorded(facts, given),
    [{ certificate: certificate(device) }],
  ),
  'ca/internal ownKeysOf': withEach(
    ({ facts }, ...given) => ownKeysOf(facts, ...given),
    [{ certificate: certificate(device) }, { authorities: [certificate(ca)] }],
  ),
  'ca/internal authoritiesBeside': withEach(
    ({ folder }, options) => authoritiesBeside(join(folder, 'issued'), options),
    [{ keys: [] }],
  ),
  'ca/internal previousAuthorities': async () => {
    const [{ folder }] = await twoAuthorities()
    const next = await createAuthority({ name: 'Next' })
    const authority = await openAuthority(next, { file: join(folder, 'next.eraf'), begin: true })
    const outcome = (found) => found.map(({ path }) => path)
    return { call: previousAuthorities, args: [authority, [certificate(ca)]], outcome }
  },
  'ca openFolderRecord': () => ({
    call: openFolderRecord,
    args: [new URL(`file://${scratchFolder()}`)],
    outcome: ({ location }) => location,
  }),
  'ca Facts.find': withEach(({ facts }, keys) => facts.find('days', keys), [['000']]),
  'ca Facts.add': withEach(
    ({ facts }, added) => facts.add(added).then(() => facts.find('notes', ['abc'])),
    [[{ kind: 'notes', key: 'abc', id: 'a', body: 'text' }]],
  ),
  'ca Facts.remove': withEach(
    ({ facts }, removed) => facts.remove(removed).then(() => facts.find('days', ['000'])),
    [[{ kind: 'days', key: '000', id: new Date().toISOString().slice(0, 10), body: '' }]],
  ),
  'ca Facts.scan': TEXT,
  'ca RecordStore.exclusive': 'It takes only text and a function.',
  'ca/internal readListFile': TEXT,
  'ca Authority.certificatesFor': FIXED,
  'ca SheetOptions.serialize': 'The caller supplies it.',
}
