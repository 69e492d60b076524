import { once } from 'node:events'
import { mkdirSync, readdirSync } from 'node:fs'
import { Container, encode } from '@eraf/core'
import { describe, expect, test } from 'vitest'
import { sampleText } from '../../../testdata/index.js'
import { KEY, TOKEN, withDevice, workspace } from './harness.js'

const NASTY = `'; touch pwned; $(touch pwned) \`touch pwned\` "\\\nkind: Pod\n\x1b]0;title\x07\x9b2J\u202e\u2028../../x\n`

function withNasty() {
  const space = workspace()
  const fields = { identifier: NASTY, token: NASTY, certificate: NASTY, nonce: Uint8Array.of(0, 255), tag: 'a\0b' }
  space.write('f', encode(new Container(fields)))
  return space
}

test('inspect sends nothing that acts on a terminal, also from a file name', () => {
  const { ok, run, read, write } = withNasty()
  write('\x1b[2J', read('f'))
  const shown = ok('inspect f --reveal') + ok('inspect \x1b[2J --reveal --json') + run('inspect \x1b[2J \x1b[3J').stderr
  expect(shown.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}\p{Zl}]/u)
  expect(ok('inspect f')).not.toMatch(/^\s*kind: Pod/m)
  expect(JSON.parse(ok('inspect f --json')).fields.identifier.text).toBe(NASTY)
})

test.each(['sh', 'bash'])('export --format env runs no command in %s, and keeps every byte', (name) => {
  const { shell, exists } = withNasty()
  const { stdout } = shell(
    `eraf export f --format env > env; ${name} -c '. ./env; printenv ERAF_TOKEN ERAF_NONCE_BASE64 ERAF_TAG_BASE64'`,
  )
  expect([stdout, exists('pwned')]).toEqual([`${NASTY}\nAP8=\nYQBi\n`, false])
})

test('no field breaks out of JSON or YAML', () => {
  const { ok, refused } = withNasty()
  const json = {
    version: '0.0.0',
    identifier: NASTY,
    token: NASTY,
    certificate: NASTY,
    nonce: { base64: 'AP8=' },
    tag: 'a\0b',
  }
  expect(JSON.parse(ok('export f --format json'))).toEqual(json)
  expect(ok('export f --format kubernetes')).toMatch(
    /^apiVersion: v1\nkind: Secret\nmetadata:\n {2}name: "[a-z\d-]+"\ntype: Opaque\ndata:\n( {2}[a-z.]+: "[\w+/=]+"\n){5}$/,
  )
  refused(['export', 'f', '--format', 'kubernetes', '--name', 'a"\nkind: Pod'], 'usage')
})

describe('exec', () => {
  function withFiles() {
    const space = withDevice()
    mkdirSync(space.path('tmp'))
    space.write('key.pem', sampleText('pki/p256.key'))
    space.ok('set device.eraf --private-key key.pem --identifier ../../x --key fleet.key')
    const env = { TMPDIR: space.path('tmp'), ERAF_KEY: KEY, ERAF_PASSPHRASE: 'x', ERAF_PASSWORD: 'stale' }
    const exec = (script) => ['exec', 'device.eraf', '--', 'sh', '-c', script]
    return { ...space, env, exec, leftOver: () => readdirSync(space.path('tmp')) }
  }

  test('gives the fields and private files, withholds the keys, and passes on the status', () => {
    const { run, exec, env, leftOver } = withFiles()
    const script = `echo "$ERAF_TOKEN [$ERAF_KEY$ERAF_PASSPHRASE$ERAF_PASSWORD$ERAF_PRIVATE_KEY]"; cmp "$ERAF_PRIVATE_KEY_FILE" key.pem
      ls -ld "$TMPDIR"/* "$ERAF_PRIVATE_KEY_FILE" | cut -c1-10; exit 7`
    expect(run(exec(script), { env })).toMatchObject({ status: 7, stdout: `${TOKEN} []\ndrwx------\n-rw-------\n` })
    expect(run(exec('kill -9 $$'), { env }).status).toBe(137)
    expect(run('exec device.eraf -- ./no-such-command', { env }).status).toBe(127)
    expect(leftOver()).toEqual([])
  })

  test.each(['TERM', 'INT', 'HUP'])('passes on SIG%s, and then removes its folder', async (signal) => {
    const { start, exec, env, leftOver } = withFiles()
    const script = `trap 'exit 42' ${signal}; echo ready; for i in $(seq 600); do sleep 0.1; done`
    // Away from the terminal that the tests may run in, in whose foreground a SIGINT is taken for Ctrl-C.
    const child = start(exec(script), { env, detached: true })
    await once(child.stdout, 'data')
    expect(leftOver()).toHaveLength(1)
    child.kill(`SIG${signal}`)
    expect([(await once(child, 'exit'))[0], leftOver()]).toEqual([42, []])
  })
})
