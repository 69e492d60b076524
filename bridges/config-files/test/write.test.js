// Each file of variables is read back by the program that it is for.
import { execFile, execFileSync, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { promisify } from 'node:util'
import { fromConfigFile, toEnvFile, toJson, toKubernetesSecret } from '@eraf/config-files'
import { Container, FIELDS } from '@eraf/core'
import dotenv from 'dotenv'
import { expect, test } from 'vitest'
import { refusal, scratchFolder } from '../../../testdata/index.js'
import { KEY, TLS } from './support.js'

const MARKS = ["'", '"', '`', '\\', 'n', '#', '$A', ' ', '\n', '\r', '=', '\u2028']
const upToThree = MARKS.flatMap((a) => [a, ...MARKS.flatMap((b) => [a + b, ...MARKS.map((c) => a + b + c)])])
const VALUES = ["it's", 'Tür 😀', '%h\t\x1b', 'a\'b"c`d', 'a\nexport B=1\n# c\n', KEY, ...upToThree]

/** One file with every value that the reader can take, under names of their own. */
function fileFor(reader) {
  const expected = {}
  let content = ''
  for (const [index, token] of VALUES.entries()) {
    try {
      content += toEnvFile(new Container({ token }), reader).replace(/^.*\n/, '').replace('ERAF_TOKEN', `V${index}`)
      expected[`V${index}`] = token
    } catch (error) {
      expect(error).toMatchObject({ code: 'unsupported', reason: expect.stringContaining('ERAF_TOKEN') })
    }
  }
  const folder = scratchFolder()
  writeFileSync(join(folder, 'env'), content)
  return { folder, path: join(folder, 'env'), content, expected, held: Object.values(expected) }
}

const fromPairs = (pairs) => Object.fromEntries(pairs.map((pair) => /^(\w+)=(.*)$/s.exec(pair).slice(1)))

test('node --env-file and the dotenv package read dotenv', () => {
  const { path, content, expected, held } = fileFor('dotenv')
  expect(held).toEqual(expect.arrayContaining(VALUES.slice(0, 6)))
  const output = execFileSync(process.execPath, [`--env-file=${path}`, '-p', 'JSON.stringify(process.env)'], {
    env: {},
  })
  expect(JSON.parse(output)).toMatchObject(expected)
  expect(dotenv.parse(content)).toEqual(expected)
})

const hasDocker = spawnSync('docker', ['--version']).status === 0

test.skipIf(!hasDocker)("Docker's client reads docker", async () => {
  const { folder, path, expected, held } = fileFor('docker')
  expect(held).toEqual(VALUES.filter((value) => !/\n|\r$/.test(value)))
  const longest = 'x'.repeat(65_535 - 'ERAF_TOKEN='.length)
  writeFileSync(join(folder, 'long'), toEnvFile(new Container({ token: longest }), 'docker'))
  // The client parses the file, and sends the result to this stand-in for a daemon.
  let sent
  const daemon = createServer(async (request, response) => {
    if (request.url.includes('/containers/create')) sent = JSON.parse(await text(request)).Env
    response.setHeader('Content-Type', 'application/json').end('{"Id":"a"}')
  })
  await once(daemon.listen(0, '127.0.0.1'), 'listening')
  const words = ['--config', folder, '--host', `tcp://127.0.0.1:${daemon.address().port}`, 'create', '--pull', 'never']
  const files = ['--env-file', path, '--env-file', join(folder, 'long')]
  await promisify(execFile)('docker', [...words, ...files, 'image'], { env: { PATH: process.env.PATH } }).finally(() =>
    daemon.close(),
  )
  expect(fromPairs(sent)).toEqual({ ...expected, ERAF_VERSION: '0.0.0', ERAF_TOKEN: longest })
  expect((await refusal(() => toEnvFile(new Container({ token: `${longest}x` }), 'docker'))).code).toBe('unsupported')
})

const systemdLibrary = ['x86_64-linux-gnu', 'aarch64-linux-gnu']
  .map((machine) => `/usr/lib/${machine}/systemd`)
  .filter((folder) => existsSync(folder))
  .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
  .find((path) => path.includes('libsystemd-shared'))
const hasPython = spawnSync('python3', ['--version']).status === 0

// The function behind EnvironmentFile=, which needs no running systemd.
const LOAD_ENV_FILE = `import ctypes, itertools, json, sys
pairs = ctypes.POINTER(ctypes.c_char_p)()
assert ctypes.CDLL(sys.argv[1]).load_env_file(None, sys.argv[2].encode(), ctypes.byref(pairs)) >= 0
print(json.dumps([pair.decode() for pair in itertools.takewhile(bool, pairs)]))`

test.skipIf(!systemdLibrary || !hasPython)("systemd's own parser reads systemd", async () => {
  const { path, expected, held } = fileFor('systemd')
  expect(held).toEqual(VALUES)
  expect(fromPairs(JSON.parse(execFileSync('python3', ['-c', LOAD_ENV_FILE, systemdLibrary, path])))).toEqual(expected)
  expect((await refusal(() => toEnvFile(new Container({ token: '\uffff' }), 'systemd'))).code).toBe('unsupported')
})

const EXPORTS = {
  json: toJson,
  secret: toKubernetesSecret,
  shell: (container) => toEnvFile(container, 'shell'),
  dotenv: (container) => toEnvFile(container, 'dotenv'),
  systemd: (container) => toEnvFile(container, 'systemd'),
  docker: (container) => toEnvFile(container, 'docker'),
}

test.each(Object.keys(EXPORTS))('what is exported as %s comes back whole', async (name) => {
  const everyField = Object.fromEntries(FIELDS.map((field) => [field, Uint8Array.of(0, 200, field.length)]))
  const containers = [
    new Container({ version: '3.2.1', ...everyField }),
    new Container({
      ...(name !== 'docker' && TLS),
      serialNumber: '007',
      token: '{}',
      password: "it's",
      tag: 'x',
    }),
  ]
  for (const container of containers) {
    const back = await fromConfigFile(EXPORTS[name](container))
    expect([back.container.equals(container), back.warnings]).toEqual([true, []])
  }
})

test.each(['json', 'shell', 'dotenv', 'systemd'])('odd values come back from %s', async (name) => {
  for (const token of fileFor(name === 'json' ? 'shell' : name).held.filter(
    (value) => value.length < 3 || /\r\n|\\n/.test(value),
  )) {
    const { container } = await fromConfigFile(EXPORTS[name](new Container({ token })))
    expect(container.text('token')).toBe(token)
  }
})

test('a Secret has its namespace, and names that Kubernetes refuses are refused', async () => {
  expect(toKubernetesSecret(new Container(), { name: 'a', namespace: 'prod' })).toContain(
    '  name: "a"\n  namespace: "prod"\n',
  )
  for (const options of [{ namespace: 'a.b' }, { namespace: '' }, { name: 'A' }]) {
    expect((await refusal(() => toKubernetesSecret(new Container(), options))).code).toBe('invalid_argument')
  }
})
