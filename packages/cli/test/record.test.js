// What the certificate commands remember, with default flags.
import { cpSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { decode, encode, inspect } from '@eraf/core'
import { generateKey } from '@eraf/keys'
import { certificate, createRequest, parseRevocationLists } from '@eraf/x509'
import { expect, test } from 'vitest'
import { samplePath } from '../../../testdata/index.js'
import { hasTool, workspace } from './harness.js'

const CA = '--ca ca.eraf'
const jsonOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))

/** Plain files throughout, so that no command needs a key. */
function withFleet(rows = 'name\na\nb') {
  const space = workspace()
  space.ok('cert init --name CA --plain -o ca.eraf')
  space.write('d.csv', rows)
  space.ok(`cert issue ${CA} --from d.csv --plain -o fleet`)
  const own = (file) => certificate(decode(space.read(file)))
  const listed = (file, ...certificates) =>
    certificates.map(({ serialNumber }) => parseRevocationLists(space.read(file))[0].has(serialNumber))
  return { ...space, own, listed }
}

test('a mistyped --crl leaves no published list behind', () => {
  const { ok, own, listed } = withFleet()
  ok(`cert revoke --name a ${CA}`)
  expect(ok(`cert revoke --name b ${CA} --crl cq.crl`)).toMatch(
    /Created cq.crl.* 2 revoked.*\nUpdated ca.crl.* 2 revoked/,
  )
  expect(listed('ca.crl', own('fleet/a.eraf'), own('fleet/b.eraf'))).toEqual([true, true])
})

test('a record in another place is not forgotten, and a mistyped one begins nothing', () => {
  const { ok, refused, path, exists } = workspace()
  ok('cert init --name CA --record kept --plain -o ca.eraf')
  for (const command of ['revoke', 'adopt --empty'])
    expect(refused(`cert ${command} ${CA}`, 'record_moved')).toMatch(/--record .*kept/)
  ok(`cert revoke ${CA} --record kept`)
  mkdirSync(path('kpet'))
  expect(refused(`cert revoke ${CA} --record kpet --crl ca.crl`, 'no_record')).toContain('--record kpet')
  expect(refused(`cert revoke ${CA} --record postgre://ada:hunter2@localhost/db`, 'usage')).not.toContain('hunter2')
  expect(exists('postgre:')).toBe(false)
})

test('a CA that was copied without its record stops, and says what to run', () => {
  const { path, refused, exists } = withFleet()
  mkdirSync(path('copy'))
  cpSync(path('ca.eraf'), path('copy/ca.eraf'))
  for (const command of ['issue --name c --plain', 'renew fleet', 'revoke', 'status']) {
    expect(refused(`cert ${command} --ca copy/ca.eraf`, 'no_record')).toContain('eraf cert adopt --ca copy/ca.eraf')
  }
  expect(exists('copy/issued')).toBe(false)
})

test('a certificate of the previous CA is named with the command that revokes it, and the status is 1', () => {
  const { ok, run, own, listed } = withFleet()
  const old = own('fleet/a.eraf')
  ok('cert init --name Next --plain -o next.eraf')
  ok('cert renew fleet --ca next.eraf --trust ca.eraf')
  expect(run(`cert revoke --serial ${old.serialNumber} --reason superseded --ca next.eraf`).stderr).toContain(
    '--reason superseded --ca ca.eraf',
  )
  const { status, stderr } = run('cert revoke fleet/a.eraf --ca next.eraf')
  expect([status, ...listed('next.crl', own('fleet/a.eraf'))]).toEqual([1, true])
  ok(/'eraf (cert revoke .*?)'/.exec(stderr)[1])
  expect(listed('ca.crl', old)).toEqual([true])
  ok('cert revoke --name a --ca next.eraf')
  expect(jsonOf(ok(`cert status ${CA} --json`)).map(({ state }) => state)).toEqual(['revoked', 'moved'])
})

test('--from passes over a revoked name, never certifies its key again, and names what a row has changed', async () => {
  const { privateKey } = await generateKey('p256')
  const request = `"${await createRequest(privateKey, { name: 'a' })}"`
  const { ok, run, write, path, exists } = withFleet(`name,san,request\na,,${request}\nb,b.test,`)
  ok(`cert revoke --name a ${CA}`)
  rmSync(path('fleet/a.eraf'))
  const issue = `cert issue ${CA} --from d.csv --plain -o fleet`
  expect(run(issue)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/a is revoked.*1 revoked, 1 already there/s),
  })

  write('own.pub', privateKey.publicKey.toPem())
  write('d.csv', `name,san,request,to\nc,,${request}\nb,10.0.0.2,,own.pub`)
  const { status, stderr } = run(issue)
  expect([status, exists('fleet/a.eraf'), exists('fleet/c.eraf')]).toEqual([1, false, false])
  expect(stderr).toMatch(/c.eraf: This key was revoked/)
  expect(stderr).toMatch(/line \d+: .*san adds 10.0.0.2 and lacks b.test; to has the key/)
  ok(/'eraf (cert renew .*?)'/.exec(stderr)[1].replace('--ca CA', CA))
  write('d.csv', 'name,san\nb,10.0.0.2')
  ok(issue)
})

test('a CA is renewed only when named alone, and a root with its own key', () => {
  const { ok, run, read, own } = withFleet()
  ok(`cert init --name Sub ${CA} --permit fleet.test --days 9 --plain -o fleet/sub.eraf`)
  const before = read('fleet/sub.eraf')
  for (const files of ['fleet', 'fleet/sub.eraf fleet/a.eraf']) {
    expect(run(`cert renew ${files} ${CA}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('is_authority'),
    })
  }
  expect(read('fleet/sub.eraf').equals(before)).toBe(true)
  ok(`cert renew fleet/sub.eraf ${CA} --days 99`)
  expect(run('cert issue --ca fleet/sub.eraf --name bank.test --plain').stderr).toContain('cannot_issue')

  const root = own('ca.eraf')
  ok(`cert renew ca.eraf ${CA} --days 5000`)
  expect([own('ca.eraf').keyFingerprint, Math.round(own('ca.eraf').days)]).toEqual([root.keyFingerprint, 5000])
  ok(`cert renew fleet/a.eraf ${CA}`)
  expect(decode(read('fleet/a.eraf')).text('rootCertificate')).toBe(own('ca.eraf').toPem())
})

test('a renewal that gains no time says so once, and the status is 1', () => {
  const { ok, run } = withFleet()
  ok('cert init --name Short --days 5 --plain -o short.eraf')
  ok('cert issue --ca short.eraf --from d.csv --plain -o short')
  const { status, stderr } = run('cert renew short --ca short.eraf')
  expect([status, stderr.match(/nothing_gained/g).length]).toEqual([1, 1])
  expect(stderr).toContain('2 with no time to gain')
})

test('status needs no key, and exits 1 for a list that is about to end', () => {
  const { ok, run } = workspace()
  ok('cert init --name CA --to fleet.key -o ca.eraf')
  ok(`cert issue ${CA} --key fleet.key --name =a --to fleet.key -o a.eraf`)
  ok(`cert revoke ${CA} --key fleet.key --days 10`)
  expect(jsonOf(ok(`cert status ${CA} --json --expires-within 5`))).toMatchObject([
    { name: '=a', daysLeft: 364, state: 'ok' },
  ])
  expect(ok(`cert status ${CA} --csv`)).toContain("\n'=a,0x")
  expect(run(`cert status ${CA} --expires-within 20`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('The list ca.crl ends on'),
  })
})

test('under an access file no --to is needed, own keys stay, and nobody unlisted does', async () => {
  const { ok, run, write, read } = workspace()
  const [ops, left, own] = await Promise.all([1, 2, 3].map(() => generateKey('x25519')))
  for (const [name, { publicKey }] of Object.entries({ ops, left, own })) write(`${name}.pub`, publicKey.toPem())
  write('ops.key', ops.privateKey.toPem())
  write('.eraf-recipients', 'include ops.pub\n')
  write('d.csv', 'name,to\na,own.pub\nb')
  ok('cert init --name CA -o ca.eraf')
  ok(`cert issue ${CA} --key ops.key --from d.csv -o .`)
  ok(`cert renew a.eraf b.eraf ${CA} --key ops.key --new-key`)
  expect(['a.eraf', 'b.eraf'].map((file) => inspect(read(file)).recipients.length)).toEqual([2, 1])
  ok('access check')

  ok(`cert issue ${CA} --key ops.key --name c --to ops.pub --to left.pub -o c.eraf`)
  expect(run(`cert renew c.eraf ${CA} --key ops.key --keyring left.pub`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('access sync'),
  })
  ok(`cert revoke --name a ${CA} --key ops.key`)
  expect(run('access check a.eraf').status).toBe(1)
})

test('a fleet of an earlier release is adopted by a command that has its --record and --crl', () => {
  const { ok, run, refused, path, cwd } = workspace()
  cpSync(samplePath('released-fleet'), cwd, { recursive: true })
  renameSync(path(readdirSync(cwd).find((name) => name.endsWith('.crl'))), path('old.crl'))
  const OPEN = `${CA} --key ops.key`
  refused(`cert renew devices ${OPEN} --record issued`, 'no_record')
  const { status, stderr } = run(`cert renew devices ${OPEN} --record issued --crl old.crl`)
  expect([status, stderr.match(/[\w-]+(?=\.eraf: .*\[revoked\])/g).sort()]).toEqual([1, ['gateway-8', 'sensor-2']])
  expect(stderr).toContain('Adopted')
  expect(ok(`cert revoke --name gateway-7 ${OPEN}`)).toContain('Updated old.crl')
})

test('the frozen record is read whole', () => {
  const { ok, run, cwd, read } = workspace()
  cpSync(samplePath('record'), cwd, { recursive: true })
  const states = jsonOf(ok(`cert status ${CA} --json`)).map(({ name, state }) => [name, state])
  expect(Object.fromEntries(states)).toEqual({ delivered: 'ok', rekeyed: 'ok', stolen: 'revoked', superseded: 'ok' })
  rmSync(`${cwd}/devices.crl`)
  expect(ok(`cert revoke ${CA}`)).toMatch(/^Created devices.crl: .* 4 revoked/)
  const [list] = parseRevocationLists(read('devices.crl'))
  expect([list.has('0c'), Math.round((list.nextUpdate - Date.now()) / 864e5)]).toEqual([true, 180])
  expect(run(`cert renew old-key.eraf ${CA}`).stderr).toContain('key_replaced')
  expect(run(`cert renew devices/stolen.eraf ${CA}`).stderr).toContain('[revoked]')
  expect(ok(`cert renew devices/delivered.eraf ${CA} --key ops.key --accept-plain --days 9`)).toBe('')
  expect(inspect(read('devices/delivered.eraf')).recipients).toHaveLength(2)
})

test('the frozen mark of a copy stops its CA', () => {
  const { run, cwd } = workspace()
  for (const name of ['record', 'record-copy']) cpSync(samplePath(name), cwd, { recursive: true })
  expect(run(`cert revoke ${CA}`).stderr).toMatch(/has only a copy .*\[no_record\]/)
})

test.skipIf(!hasTool('openssl'))(
  'what a request asks for in vain is named, and --subject and --authority give it',
  () => {
    const { stdout, stderr } = withFleet().shell(`set -e
    openssl req -new -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout q.key -out q.csr \\
      -subj /C=DE/O=Acme/OU=Plant2/CN=q -addext basicConstraints=CA:TRUE 2>/dev/null
    show() { eraf cert issue ${CA} --request q.csr "$@" | eraf get - certificate | openssl x509 -noout -subject -ext basicConstraints; }
    show --name q; show --subject /C=DE/O=Acme/CN=q; show --authority`)
    expect(stdout.replace(/ |X509.*\n/g, '')).toBe(
      'subject=CN=q\nCA:FALSE\nsubject=C=DE,O=Acme,CN=q\nCA:FALSE\nsubject=C=DE,O=Acme,OU=Plant2,CN=q\nCA:TRUE,pathlen:0\n',
    )
    expect(stderr).toMatch(/OU=Plant2.*--authority/s)
  },
)

test.skipIf(!hasTool('openssl'))('a CA whose serial number its devices name is renewed only after them', () => {
  const { ok, run, shell, write } = withFleet()
  ok(`cert init --name Sub ${CA} --days 99 --plain -o sub.eraf`)
  write('pinned.cnf', 'authorityKeyIdentifier=keyid,issuer:always\n')
  const made = shell(`set -e
    eraf get sub.eraf certificate > sub.crt; eraf get sub.eraf private-key > sub.key
    openssl req -new -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout p.key -subj /CN=pinned |
      openssl x509 -req -CA sub.crt -CAkey sub.key -extfile pinned.cnf -out p.crt
    eraf create --certificate p.crt -o p.eraf; eraf cert adopt p.crt --ca sub.eraf`)
  expect(made.status, made.stderr).toBe(0)
  expect(run(`cert renew sub.eraf ${CA}`)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/pinned\. \[serial_pinned/),
  })
  ok('cert renew p.eraf --ca sub.eraf')
  ok(`cert renew sub.eraf ${CA}`)
  const chain = '-CAfile <(eraf get ca.eraf certificate) -untrusted <(eraf get sub.eraf certificate)'
  expect(shell(`eraf get p.eraf certificate | openssl verify ${chain}`).stdout).toBe('stdin: OK\n')
})

test.skipIf(!hasTool('faketime'))('with the clock 60 days behind, nothing current is replaced', () => {
  const { ok, shell, read } = withFleet()
  ok(`cert revoke ${CA}`)
  const before = [read('ca.crl'), read('fleet/a.eraf')]
  for (const command of ['revoke', 'renew fleet']) {
    const run = shell(`faketime -f -60d "$NODE" "$BIN" cert ${command} ${CA}`)
    expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining('clock_behind') })
  }
  expect([read('ca.crl'), read('fleet/a.eraf')]).toEqual(before)
})

test('a renewal leaves no named copy of the old certificate behind', () => {
  const { ok, run, read, write } = withFleet()
  const device = decode(read('fleet/a.eraf'))
  device.named.set('client.crt', device.get('certificate'))
  write('fleet/a.eraf', encode(device))
  expect(run(`cert renew fleet/a.eraf ${CA} --new-key`).stderr).toContain('client.crt held the same')
  const renewed = decode(read('fleet/a.eraf'))
  expect(renewed.named.text('client.crt')).toBe(renewed.text('certificate'))
  expect(renewed.text('certificate')).not.toBe(device.text('certificate'))

  ok('keygen --type p256 -o signer.key')
  ok('sign fleet/a.eraf --signer signer.key')
  ok(`cert renew fleet/a.eraf ${CA} --signer signer.key`)
  ok('verify fleet/a.eraf --signer signer.key.pub')
  const signed = decode(read('fleet/a.eraf'))
  expect(signed.named.text('client.crt')).toBe(signed.text('certificate'))
  expect(signed.text('certificate')).not.toBe(renewed.text('certificate'))
})
