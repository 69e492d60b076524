import { once } from 'node:events'
import { mkdirSync, readdirSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { TOKEN, withDevice } from './harness.js'

function withFleet(count) {
  const space = withDevice()
  mkdirSync(space.path('fleet'))
  for (let i = 0; i < count; i++) space.write(`fleet/${String(i).padStart(4, '0')}.eraf`, space.read('device.eraf'))
  return space
}

test('a folder is rekeyed past its bad files, which are listed and left alone', () => {
  const { run, ok, refused, write, read } = withFleet(3)
  write('fleet/0001.eraf', 'not a container')
  write('fleet/notes.txt', 'not looked at')
  const { status, stderr } = run('rekey fleet --key fleet.key --to next.key --new-context t4')
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(
      /^eraf: fleet\/0001.eraf: .*\[not_eraf\]\nhint: .*\nsecret-key lost access to 2 files.\nwarning: .*\n2 rekeyed, 1 failed.\n$/,
    ),
  ])
  expect(ok('get fleet/0002.eraf token --key next.key --context t4')).toBe(TOKEN)
  refused('get fleet/0002.eraf token --key fleet.key --context t4', 'no_matching_key')
  expect(JSON.parse(ok('inspect fleet/0000.eraf --json')).fields.identifier.text).toBe('gateway-7')
  expect(String(read('fleet/0001.eraf'))).toBe('not a container')
})

test.each([
  ['rekey FILE --to next.key', 'plain.eraf', 'not_sealed'],
  ['rekey FILE --to next.key', 'none.eraf', 'file_not_found'],
  ['rekey FILE --to next.key', 'token.txt', 'not_eraf'],
  ['rekey FILE --to next.key', 'device.eraf', 'sealed'],
  ['list FILE --context t4', 'none.eraf', 'file_not_found'],
  ['list FILE --context t4', 'device.eraf', 'sealed'],
])('without a key, %s refuses %s for what it is', (line, file, code) => {
  const { status, stderr } = withDevice().run(line.replace('FILE', file))
  expect([status, stderr.match(/(?<=\[)\w+(?=\]\n)/g)]).toEqual([1, [code]])
})

test('without a key, a pipe is refused for what it is', () => {
  const { refused, read } = withDevice()
  refused('rekey - --to next.key', 'sealed', { input: read('device.eraf') })
  refused('rekey - --to next.key', 'not_sealed', { input: read('plain.eraf') })
  refused('rekey - --to next.key', 'not_eraf', { input: read('token.txt') })
})

test.each([
  ['SIGKILL', '--to next.key', '--key next.key'],
  ['SIGINT', '--to-passphrase-file words.txt', '--passphrase-file words.txt'],
  ['SIGTERM', '--to pair.pub', '--key pair'],
])('a run ended by %s can be run again', async (signal, to, open) => {
  const { start, run, ok, read, path } = withFleet(600)
  ok('keygen --type x25519 -o pair')
  const command = `rekey fleet --key fleet.key ${to}`
  const child = start(command)
  await vi.waitUntil(() => !read('fleet/0020.eraf').equals(read('device.eraf')), { timeout: 60_000, interval: 1 })
  child.kill(signal)
  await once(child, 'exit')

  const again = run(command)
  expect([again.status, again.stderr]).toEqual([0, expect.stringMatching(/\d+ already done/)])
  expect(readdirSync(path('fleet'))).toHaveLength(600)
  expect(ok(`inspect fleet --json ${open}`).match(/"authenticated":true/g)).toHaveLength(600)
})

test('a change of context that keeps the recipients of a keyring can be repeated', () => {
  const { ok, run } = withDevice()
  ok('keygen --type x25519 -o bob')
  ok('rekey device.eraf --key fleet.key --add bob.pub')
  const command = 'rekey device.eraf --key fleet.key --keyring bob.pub --new-context t4'
  expect([run(command).stderr, run(command).stderr]).toEqual(['1 rekeyed.\n', '1 already done.\n'])
})
