import { mkdirSync } from 'node:fs'
import { Container, encode, parseSecretKey, seal, secretKey } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { certificate, createAuthority, issue, revoke } from '@eraf/x509'
import { expect, test, vi } from 'vitest'
import { sampleText } from '../../../testdata/index.js'
import { KEY, TOKEN, workspace } from './harness.js'

const to = [secretKey(parseSecretKey(KEY))]
const ca = await createAuthority({ name: 'Fleet CA' })
const devices = {}
for (const [name, days] of Object.entries({ late: 900, soon: 10, mid: 100 })) {
  devices[name] = (await issue(ca, { name, days })).set('token', TOKEN)
}
const rowsOf = (text) => text.trim().split('\n').map(JSON.parse)
const monthOf = (device) => certificate(device).notAfter.toISOString().slice(0, 7)

async function fleet() {
  const space = workspace()
  mkdirSync(space.path('fleet'))
  for (const [name, device] of Object.entries(devices)) {
    space.write(`fleet/${name}.eraf`, await seal(device, { to, clear: ['certificate', 'rootCertificate'] }))
  }
  return space
}

test('the table is soonest first, counts each month, and says what no key vouches for', async () => {
  const { ok } = await fleet()
  const lines = ok('list fleet').trim().split('\n')
  const { serialNumber, notAfter } = certificate(devices.soon)
  const first = ['soon', serialNumber, notAfter.toISOString().slice(0, 10), 'ok, unauthenticated', 'fleet/soon.eraf']
  expect(lines[1].split(/ {2,}/)).toEqual(first)
  expect(lines.slice(1, 4).map((line) => line.split(' ')[0])).toEqual(['soon', 'mid', 'late'])
  expect(lines.slice(6)).toEqual([`${monthOf(devices.soon)}  1`, `${monthOf(devices.mid)}  1`, 'later    1'])
  expect(ok('list fleet --key fleet.key')).not.toMatch(/unauthenticated|tok_/)
})

test('--expires-within fails for what is due or expired, and not for what is revoked', async () => {
  const { run, write } = await fleet()
  expect([5, 30].map((days) => run(`list fleet --expires-within ${days}`).status)).toEqual([0, 1])

  write('ca.crl', await revoke(ca, [certificate(devices.soon)]))
  const { status, stdout } = run('list fleet --expires-within 30 --crl ca.crl --json --key fleet.key')
  expect(status).toBe(0)
  expect(rowsOf(stdout)).toMatchObject([
    { file: 'fleet/soon.eraf', subject: 'CN=soon', daysLeft: 9, revoked: true, authenticated: true },
    { serial: certificate(devices.mid).serialNumber, revoked: false },
    { state: 'ok' },
  ])

  write('old.eraf', encode(new Container({ certificate: sampleText('pki/expired.crt') })))
  expect([run('list old.eraf').status, run('list old.eraf --expires-within 0').status]).toEqual([0, 1])
  expect(run('list old.eraf --crl ca.crl')).toMatchObject({ status: 1, stderr: expect.stringContaining('[no_crl]') })
})

test("a list in the CA's name that it did not sign fails the run", async () => {
  const { run, write } = await fleet()
  write('forged.crl', await revoke(await createAuthority({ name: 'Fleet CA' }), []))
  const { status, stderr } = run('list fleet --crl forged.crl')
  expect([status, stderr]).toEqual([1, expect.stringMatching(/\[(invalid|no)_crl\]/)])
})

test('what no list has vouched for is unknown, not false', async () => {
  const { run, write } = workspace()
  write('a.eraf', await seal(devices.soon, { to, clear: ['certificate'] }))
  write('root.pem', ca.get('certificate'))
  write('ca.crl', await revoke(ca, []))
  write('forged.crl', await revoke(await createAuthority({ name: 'Fleet CA' }), certificate(devices.soon).serialNumber))
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() - 60_000 })
  write('old.crl', await revoke(ca, [], { days: 0.0001 }).finally(() => vi.useRealTimers()))
  const verdict = (flags) => {
    const { status, stdout } = run(`list a.eraf --json ${flags}`.trim())
    const [{ state, revoked }] = rowsOf(stdout)
    return [status, state, revoked]
  }
  expect(verdict('')).toEqual([0, 'ok', null])
  expect(verdict('--crl ca.crl --trust root.pem')).toEqual([0, 'ok', false])
  for (const flags of ['ca.crl', 'forged.crl', 'old.crl', 'forged.crl --trust root.pem', 'old.crl --trust root.pem']) {
    expect(verdict(`--crl ${flags}`), flags).toEqual([1, 'unknown', null])
  }
})

test('no file is left out in silence', async () => {
  const { run, write } = await fleet()
  write('fleet/hidden.eraf', await seal(devices.mid, { to }))
  write('fleet/token.eraf', encode(new Container({ token: TOKEN })))
  const { status, stdout, stderr } = run('list fleet --json')
  expect([status, stderr]).toEqual([1, expect.stringMatching(/hidden.eraf: .*\[sealed\]/)])
  expect(rowsOf(stdout).slice(3)).toMatchObject([
    { file: 'fleet/token.eraf', state: 'no certificate', serial: null },
    { file: 'fleet/hidden.eraf', error: { code: 'sealed' } },
  ])
})

test('no cell of --csv is a formula, with either separator', async () => {
  const { ok, write } = workspace()
  const device = await issue(ca, { name: '=1+1;@SUM("ä")' })
  write('+a.eraf', encode(device))
  const { serialNumber, notAfter } = certificate(device)
  const [header, row] = ok('list +a.eraf --csv').split('\n')
  expect(header).toBe('\ufeffname,serial,expires,state,authenticated,file,subject')
  expect(row).toContain(
    `"'=1+1;'@SUM(""ä"")",0x${serialNumber},${notAfter.toISOString().slice(0, 10)},ok,false,'+a.eraf,`,
  )
  expect(row).not.toMatch(/(^|[;,])"*[=+@-]/)
})
