// A refusal gives the command to run instead, and no flag is taken that would do nothing.
import { expect, test } from 'vitest'
import { withDevice, workspace } from './harness.js'

const lastCommandIn = (stderr) => [...stderr.matchAll(/'(eraf [^']+)'/g)].at(-1)[1]

test('the command in a hint runs as it stands', () => {
  const { refused, shell, ok } = workspace()
  const create = ['create', '--identifier', 'Gate (7)', '--token-file=token.txt', '-o', 'my file.eraf']
  const plain = lastCommandIn(refused(create, 'plain_secret'))
  expect(plain).toBe('eraf create --identifier "Gate (7)" --token-file=token.txt -o "my file.eraf" --plain')
  expect(shell(plain).status).toBe(0)
  expect(ok(['get', 'my file.eraf', 'identifier'])).toBe('Gate (7)')
  const get = lastCommandIn(refused(['get', 'my file.eraf', 'identifier', '--key', 'fleet.key'], 'not_sealed'))
  expect(shell(get).stdout).toBe('Gate (7)')
})

test.each([
  ['get plain.eraf token --context hunter2', 'eraf get ... --accept-plain'],
  ['get plain.eraf hunter2 --key fleet.key', 'eraf get ... --accept-plain'],
  ['get plain.eraf token --key hunter2', 'eraf get ... --accept-plain'],
  ['get plain.eraf token --key pkcs11:object=a?pin-value=hunter2', 'eraf get ... --accept-plain'],
  ['set plain.eraf --email $(hunter2) --key fleet.key', 'eraf set ... --accept-plain'],
  ['set plain.eraf --identifier https://u:hunter2@host --key fleet.key', 'eraf set ... --accept-plain'],
  ['exec plain.eraf --key fleet.key --env A=hunter2 -- true', 'eraf exec ... --accept-plain -- COMMAND'],
  ['exec plain.eraf --key fleet.key -- psql hunter2', 'eraf exec plain.eraf --key fleet.key --accept-plain -- COMMAND'],
])('a hint repeats no word that may be a secret, or that a shell would run: %s', (line, command) => {
  const stderr = withDevice().refused(line, 'not_sealed')
  expect(lastCommandIn(stderr)).toBe(command)
  expect(stderr).not.toContain('hunter2')
})

test('a flag that would do nothing is refused', () => {
  const { refused, ok, run } = withDevice()
  expect(refused('seal plain.eraf --to fleet.key --force', 'usage')).toContain('--force does nothing without --output')
  ok('cert init --name CA --to fleet.key -o ca.eraf')
  for (const line of [
    'set device.eraf --key fleet.key --email e --record issued',
    'rekey device.eraf --key fleet.key --to next.key --accept-plain',
    'inspect device.eraf --as-is',
    'import token.txt --list --to fleet.key',
    'list ca.eraf --key fleet.key --trust ca.eraf',
  ]) {
    refused(line, 'usage')
  }
  expect(run('inspect device.eraf --reveal')).toMatchObject({ status: 1, stderr: expect.stringContaining('[sealed]') })
})

test('a passphrase file or a keyring that nothing needs gets a warning', () => {
  const { ok, run } = withDevice()
  const warning = (line) => {
    const { status, stderr } = run(line)
    expect(status, stderr).toBe(0)
    return stderr
  }
  ok('keygen --type x25519 -o bob')
  const passphrase = '--source-passphrase-file words.txt'
  expect(warning(`get device.eraf token --key fleet.key ${passphrase}`)).toMatch(/passphrase-file was not used/)
  ok('create --private-key bob --plain -o key.eraf')
  ok('export key.eraf --format kdbx --target-passphrase-file words.txt -o key.kdbx')
  expect(warning(`import key.kdbx --list ${passphrase}`)).toBe('')

  const set = 'set device.eraf --key fleet.key --keyring bob.pub --email'
  expect(warning(`${set} a`)).toMatch(/--keyring was not used: device.eraf/)
  const others = [
    'rekey device.eraf',
    'inspect device.eraf',
    'diff device.eraf device.eraf',
    'merge device.eraf device.eraf device.eraf',
  ].map((line) => `${line} --key fleet.key --keyring bob.pub`)
  for (const line of others) expect(warning(line)).toContain('--keyring was not used')
  expect(warning(`${others[2]} --path device.eraf`)).toBe('')
  ok('rekey device.eraf --key fleet.key --add bob.pub')
  expect(warning(`${set} b`)).toBe('')
  for (const line of others) expect(warning(line)).not.toContain('warning')
})

test('edit applies --clear although the text is unchanged', () => {
  const { ok } = withDevice()
  expect(ok('inspect device.eraf')).toContain('gateway-7')
  ok(['edit', 'device.eraf', '--key', 'fleet.key', '--clear', ''])
  expect(ok('inspect device.eraf')).not.toContain('gateway-7')
})

test('a key to remove that matches nobody stops the run before a write, also beside one that matches', () => {
  const { ok, refused, read } = workspace()
  for (const name of ['bob', 'eve']) ok(`keygen --type x25519 -o ${name}`)
  ok('create --token-file token.txt --to fleet.key --to bob.pub -o a.eraf')
  const before = read('a.eraf')
  const line = 'rekey a.eraf --key fleet.key --remove bob.pub --remove eve.pub'
  expect(refused(line, 'not_a_recipient')).toContain('--remove eve.pub')
  expect(read('a.eraf')).toEqual(before)
})

test("no change leaves the old value of a Secret's key in its copy", () => {
  const { ok, refused, write, shell, run } = workspace()
  write('secret.yaml', 'apiVersion: v1\nkind: Secret\nstringData:\n  DB_PASSWORD: old\n')
  ok('import secret.yaml --to fleet.key -o db.eraf')
  expect(refused('set db.eraf --key fleet.key --password-file token.txt', 'stale_copy')).toContain(
    '--unset DB_PASSWORD',
  )
  refused('set db.eraf --key fleet.key --unset DB_PASSWORD', 'stale_copy')
  const edit = run('edit db.eraf --key fleet.key', { env: { EDITOR: 'sed -i.bak /^DB_/s/old/new/' } })
  expect(edit).toMatchObject({ status: 1, stderr: expect.stringContaining('[stale_copy]') })
  const stderr = refused('set db.eraf --key fleet.key --field DB_PASSWORD=words.txt', 'stale_copy')
  expect(shell(lastCommandIn(stderr)).status).toBe(0)
  expect(ok('export db.eraf --key fleet.key --format docker')).toBe('DB_PASSWORD=correct horse\n')
})

test("import offers sops for sops's output that has quotes, and says when a pipe is empty", () => {
  const { ok, refused } = workspace()
  const input = 'A=x#y\nB="q"\n'
  expect(refused('import - --to fleet.key -o a.eraf', 'ambiguous_format', { input })).toMatch(/--format PROGRAM.*sops/)
  ok('import - --to fleet.key -o a.eraf --format sops', { input })
  expect(ok('get a.eraf A --key fleet.key')).toBe('x#y')
  expect(refused('import - --to fleet.key -o b.eraf', 'unsupported', { input: '' })).toContain('is empty')
})

test('a configuration with a vrf_key is kept name for name', () => {
  const { ok } = workspace()
  ok('import - --to fleet.key -o a.eraf', { input: '{"vrf_key": "abc"}' })
  expect(ok('get a.eraf vrf_key --key fleet.key')).toBe('abc')
})
