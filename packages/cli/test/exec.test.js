import { once } from 'node:events'
import { mkdirSync, readdirSync } from 'node:fs'
import { Container, encode } from '@eraf/core'
import { describe, expect, test } from 'vitest'
import { workspace } from './harness.js'

function withSecrets() {
  const space = workspace()
  const fields = { password: "it's $x", privateKey: 'KEY\n', certificate: 'CERT\n', nonce: Uint8Array.of(0xff) }
  space.write('a.eraf', encode(new Container(fields)))
  mkdirSync(space.path('tmp'))
  return { ...space, env: { TMPDIR: 'tmp' }, leftOver: () => readdirSync(space.path('tmp')) }
}

describe('--env', () => {
  test('sets a value, or a path for a name that ends in _FILE', () => {
    const { ok, env, leftOver } = withSecrets()
    const settings = ['PGPASSWORD=password', 'CERT=certificate', 'TLS_KEY_FILE=private-key', 'DB_FILE=password']
    const script = 'cd /; echo "$PGPASSWORD|$CERT|$ERAF_KEY_FILE"; cat "$TLS_KEY_FILE" "$DB_FILE"'
    const line = ['exec', 'a.eraf', ...settings.flatMap((setting) => ['--env', setting]), '--', 'sh', '-c', script]
    expect(ok(line, { env: { ...env, PGPASSWORD: 'inherited' } })).toBe("it's $x|CERT\n|\nKEY\nit's $x")
    expect(leftOver()).toEqual([])
  })

  test.each([
    ['A=token', 'missing_field'],
    ['A=nonce', 'not_text'],
    ['A=tok_5ecret_value', 'missing_field'],
    ['tok_5ecret_value', 'usage'],
    ['A=password --env A=certificate', 'usage'],
  ])('refuses %s before the command runs', (setting, code) => {
    const { refused, env, leftOver } = withSecrets()
    refused(`exec a.eraf --env ${setting} -- echo ran`, code, { env })
    expect(leftOver()).toEqual([])
  })
})

async function running(script) {
  const space = withSecrets()
  const child = space.start(['exec', 'a.eraf', '--', 'sh', '-c', `ulimit -c 0; ${script}`], { env: space.env })
  await once(child.stdout, 'data')
  expect(space.leftOver()).toHaveLength(1)
  return { ...space, child }
}

test('every signal that can be handled goes to the command, and then the files go', async () => {
  const signals = ['HUP', 'TRAP', 'ABRT', 'USR1', 'USR2', 'ALRM', 'XCPU', 'VTALRM', 'PROF', 'IO', 'SYS', 'TERM']
  const traps = signals.map((name) => `trap 'echo ${name}; ${name === 'TERM' ? 'exit 3' : ''}' ${name};`).join(' ')
  const { child, leftOver } = await running(`${traps} echo ready; for i in $(seq 3000); do sleep 0.02; done`)
  const exited = once(child, 'exit')
  for (const name of signals) {
    child.kill(`SIG${name}`)
    expect(String((await Promise.race([once(child.stdout, 'data'), exited]))[0])).toBe(`${name}\n`)
  }
  expect([await exited, leftOver()]).toEqual([[3, null], []])
})

const REAL_TIME = process.platform === 'linux' ? [40] : []
test.each(['SIGKILL', 'SIGSEGV', ...REAL_TIME])('the files go after signal %s too', async (signal) => {
  const { child, leftOver } = await running('echo ready; read line')
  process.kill(child.pid, signal)
  await expect.poll(leftOver, { timeout: 20_000 }).toEqual([])
  child.stdin.end()
})

test.each([
  ['adds to', 'mkdir "$F/more"; touch "$F/more/file"'],
  ['removes a file of', 'rm "$ERAF_CERTIFICATE_FILE"'],
  ['removes', 'rm -r "$F"'],
  ['puts a link in the place of', 'rm -r "$F"; ln -s "$PWD/own" "$F"'],
])('a command that %s the folder leaves nothing behind, and loses nothing of its own', (_, script) => {
  const { run, env, leftOver, path, write } = withSecrets()
  mkdirSync(path('own'))
  const own = ['certificate.pem', 'private-key.pem']
  for (const name of own) write(`own/${name}`, 'own')
  const line = ['exec', 'a.eraf', '--', 'sh', '-ec', `F=$(dirname "$ERAF_CERTIFICATE_FILE"); ${script}`]
  expect(run(line, { env })).toMatchObject({ status: 0, stderr: '' })
  expect([leftOver(), readdirSync(path('own'))]).toEqual([[], own])
})
