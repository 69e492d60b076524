// A service's secrets, from import to exec and export.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are for the shell
import { mkdirSync, readdirSync } from 'node:fs'
import { Container, decode, encode } from '@eraf/core'
import { expect, test } from 'vitest'
import { samplePath, sampleText } from '../../../testdata/index.js'
import { hasTool, TOKEN, workspace } from './harness.js'

const TLS = { certificate: sampleText('pki/p256.crt'), privateKey: sampleText('pki/p256.key') }

function withFiles(files) {
  const space = workspace()
  for (const [name, init] of Object.entries(files)) space.write(name, encode(new Container(init)))
  return space
}

test('a .env is sealed name for name, and comes back as it was', () => {
  const { ok, run, refused, write, exists } = workspace()
  const file = `API_TOKEN=${TOKEN}\nDB_PASSWORD=007\nDB_PORT=5432\nEMPTY=\n`
  write('.env', `# note\n${file}`)
  expect(run('import .env -o app.eraf')).toMatchObject({ status: 1, stderr: expect.stringContaining('[plain_secret]') })
  expect(exists('app.eraf')).toBe(false)
  expect(run('import .env --to fleet.key -o app.eraf').stderr).toBe('warning: Comments were not kept.\n')
  expect(ok('export app.eraf --key fleet.key --format docker')).toBe(file)
  expect(ok('exec app.eraf --key fleet.key -- printenv DB_PASSWORD API_TOKEN')).toBe(`007\n${TOKEN}\n`)
  write('.env', `A=${TOKEN}#b\n`)
  expect(refused('import .env --plain', 'ambiguous_format')).toContain('--format')
  expect(decode(run('import .env --plain --format compose').bytes).named.text('A')).toBe(`${TOKEN}#b`)
})

test('settings that look a little like a key file are kept name for name', () => {
  const input = JSON.stringify({ crypto: { salt: 's' }, address: 'a', vrf_key: 'v' })
  expect([...decode(workspace().run('import - --plain', { input }).bytes).named.keys()]).toEqual([
    'address',
    'crypto.salt',
    'vrf_key',
  ])
})

test('a properties file is known by its name', () => {
  const { run, write } = workspace()
  write('application.properties', '! note\ndb.password p\\=ss\\:w\\u00f6rd\n')
  expect(decode(run('import application.properties --plain').bytes).named.text('db.password')).toBe('p=ss:wörd')
})

test.skipIf(!process.env.CI && !hasTool('sops'))('what sops decrypts gives the variables that sops itself sets', () => {
  const { shell, write } = workspace()
  write('secrets.yaml', `DB_URL: postgres://a:b#c@db/x\nPIN: "007"\nODD: 'a$$b\\n"c'\nNOTE: |\n  two\n  lines\n`)
  const env = {
    SOPS_AGE_KEY_FILE: samplePath('brought/age.key'),
    SOPS_AGE_RECIPIENTS: sampleText('brought/age.pub').trim(),
    SOPS_DISABLE_VERSION_CHECK: '1',
  }
  const { stdout, stderr } = shell(
    `set -eo pipefail; sops encrypt -i secrets.yaml
    sops decrypt secrets.yaml | eraf import - --to "$SOPS_AGE_RECIPIENTS" -o app.eraf
    eraf exec app.eraf --key "$SOPS_AGE_KEY_FILE" -- printenv DB_URL PIN ODD NOTE > ours
    sops exec-env secrets.yaml 'printenv DB_URL PIN ODD NOTE' > theirs
    cmp ours theirs && cat ours`,
    { env },
  )
  expect(stdout, stderr).toBe('postgres://a:b#c@db/x\n007\na$$b\\n"c\ntwo\nlines\n\n')
})

test('a secret that stands beside a key is left out only on request', () => {
  const { refused, run, write } = workspace()
  write(
    'both.pem',
    `${TLS.privateKey}-----BEGIN OpenVPN Static key V1-----\n${'0f'.repeat(16)}\n-----END OpenVPN Static key V1-----\n`,
  )
  expect(refused('import both.pem --plain', 'fields_lost')).toContain('--entry .')
  expect(run('import both.pem --plain --entry .')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('left out'),
  })
})

test('exec takes several files, and refuses two values for one name', () => {
  const { ok, refused } = withFiles({
    'a.eraf': { named: { A: '1', X: TOKEN, 'app.yaml': 'a: 1\n' } },
    'b.eraf': { named: { 'db.password': 'p', X: 'other', 'app.yaml': 'b: 2\n' } },
  })
  expect(refused('exec a.eraf b.eraf -- true', 'variable_conflict')).toMatch(/X in a.eraf.*X in b.eraf/)
  const flags = '--omit a.eraf:X --env A_FILE=a.eraf:app.yaml --env B_FILE=b.eraf:app.yaml'.split(' ')
  const script = 'echo $A $DB_PASSWORD $X ${B_FILE##*/}; cat "$A_FILE" "$B_FILE"'
  expect(ok(['exec', 'a.eraf', 'b.eraf', ...flags, '--', 'sh', '-c', script])).toBe('1 p other app.yaml\na: 1\nb: 2\n')
})

test('a name that runs code is set or exported only on request', () => {
  const { ok, refused } = withFiles({ f: { named: { BASH_ENV: '/tmp/x' } } })
  for (const line of ['exec f -- true', 'export f --format env']) {
    expect(refused(line, 'unsafe_variable')).toContain('--env BASH_ENV=BASH_ENV')
  }
  expect(ok('exec f --env BASH_ENV=BASH_ENV -- printenv BASH_ENV')).toBe('/tmp/x\n')
  expect(ok('export f --format json')).toContain('BASH_ENV')
})

test.skipIf(process.platform !== 'linux')('a value too long for the environment is refused with its cause', () => {
  const { run } = withFiles({ f: { named: { A: 'a'.repeat(200_000) } } })
  expect(run('exec f -- true')).toMatchObject({ status: 126, stderr: expect.stringContaining('NAME_FILE') })
})

test("the Go SDK's ciphertext is not handed out", () => {
  const { refused } = workspace()
  const file = samplePath('go-sdk/device-aes256.eraf')
  refused(['exec', file, '--', 'true'], 'go_encrypted')
  refused(['export', file, '--format', 'env'], 'go_encrypted')
})

test.each(['pem', 'pkcs12', 'openssh', 'wif', 'nep2', 'keystore', 'wallet-key', 'vrf-key'])(
  '%s cannot hold named fields, and says how to leave them out',
  (format) => {
    const { refused } = withFiles({ f: { ...TLS, named: { url: 'u' } } })
    expect(refused(`export f --format ${format}`, 'fields_lost')).toContain('--omit url')
  },
)

test('export renames fields and leaves them out', () => {
  const { ok, refused } = withFiles({ f: { ...TLS, named: { a: '1', b: '2' } } })
  for (const flag of ['--omit a,b', '--omit-named'])
    expect(ok(`export f --format pem ${flag}`)).toContain(TLS.privateKey)
  refused('export f --format pem --omit a,c', 'missing_field')
  const flags = '--omit certificate,private-key --omit-named --env NEW=b'
  expect(ok(`export f --format yaml ${flags}`)).toBe('NEW: "2"\n')
  expect(ok(`export f --format env ${flags}`)).toBe("export NEW='2'\n")
})

test('a folder of containers becomes a folder for each', () => {
  const { ok, refused, read, write, path, exists } = workspace()
  mkdirSync(path('devices/site'), { recursive: true })
  write('devices/a.eraf', encode(new Container({ ...TLS, token: 't', named: { url: 'u' } })))
  write('devices/site/a.eraf', encode(new Container(TLS)))
  ok('export devices --format files -o out')
  expect(readdirSync(path('out/a')).filter((name) => !name.startsWith('.'))).toEqual([
    'tls.crt',
    'tls.key',
    'token',
    'url',
  ])
  expect([read('out/a/url'), read('out/site/a/tls.key')].map(String)).toEqual(['u', TLS.privateKey])
  refused('export devices --format files -o out', 'file_exists')
  refused('export devices/a.eraf devices/site/a.eraf --format files -o other', 'duplicate_name')
  write('devices/z.eraf', encode(new Container({ ...TLS, privateKey: sampleText('pki/p384.key') })))
  expect(refused('export devices --format files -o other', 'key_mismatch')).toContain('z.eraf')
  expect(exists('other')).toBe(false)
})
