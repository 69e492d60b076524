// The real readers of each kind of file. Each takes a file's text and gives its names and values.
import { execFile, execFileSync, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { promisify } from 'node:util'
import dotenv from 'dotenv'
import { samplePath, sampleText, scratchFolder } from '../../../testdata/index.js'

const has = (program) => spawnSync(program, ['--help']).error === undefined
const run = (program, words, env) =>
  execFileSync(program, words, { env: { PATH: process.env.PATH, ...env }, encoding: 'utf8', maxBuffer: 2 ** 26 })
const fromPairs = (pairs) => Object.fromEntries(pairs.map((pair) => /^([^=]+)=(.*)$/s.exec(pair).slice(1)))

function saved(content, name = 'app.env', folder = scratchFolder()) {
  writeFileSync(join(folder, name), content)
  return { folder, path: join(folder, name) }
}

const systemdLibrary = ['x86_64-linux-gnu', 'aarch64-linux-gnu']
  .map((machine) => `/usr/lib/${machine}/systemd`)
  .filter((folder) => existsSync(folder))
  .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
  .find((path) => path.includes('libsystemd-shared'))

// The function behind EnvironmentFile=, which needs no running systemd.
const LOAD_ENV_FILE = `import ctypes, itertools, json, sys
pairs = ctypes.POINTER(ctypes.c_char_p)()
assert ctypes.CDLL(sys.argv[1]).load_env_file(None, sys.argv[2].encode(), ctypes.byref(pairs)) >= 0
print(json.dumps([pair.decode() for pair in itertools.takewhile(bool, pairs)]))`

const LOAD_INI = `import configparser, json, sys
parser = configparser.RawConfigParser()
parser.optionxform = str
parser.read_string('[all]\\n' + open(sys.argv[1], encoding='utf-8').read())
print(json.dumps(dict(parser['all'])))`

const LOAD_PROPERTIES = `class Load { public static void main(String[] words) throws Exception {
  var properties = new java.util.Properties();
  properties.load(new java.io.FileReader(words[0], java.nio.charset.StandardCharsets.UTF_8));
  for (var name : properties.stringPropertyNames())
    System.out.write((name + "=" + properties.getProperty(name) + "\\0").getBytes("UTF-8"));
  System.out.flush();
} }`

/** Runs sops with a key of its own. */
export function sops(...words) {
  const key = {
    SOPS_AGE_KEY_FILE: samplePath('brought/age.key'),
    SOPS_AGE_RECIPIENTS: sampleText('brought/age.pub').trim(),
  }
  return run('sops', words, { ...key, SOPS_DISABLE_VERSION_CHECK: '1', HOME: scratchFolder() })
}

/** The client parses the file, and sends the result to this stand-in for a daemon. */
async function readWithDocker(content) {
  const { folder, path } = saved(content)
  let sent
  const daemon = createServer(async (request, response) => {
    if (request.url.includes('/containers/create')) sent = JSON.parse(await text(request)).Env
    response.setHeader('Content-Type', 'application/json').end('{"Id":"a"}')
  })
  await once(daemon.listen(0, '127.0.0.1'), 'listening')
  const words = ['--config', folder, '--host', `tcp://127.0.0.1:${daemon.address().port}`, 'create', '--pull', 'never']
  const options = { env: { PATH: process.env.PATH } }
  await promisify(execFile)('docker', [...words, '--env-file', path, 'image'], options).finally(() => daemon.close())
  return fromPairs(sent)
}

/** `config` only reads files. It prints a $ as $$. */
function readWithCompose(content) {
  const { folder } = saved(content)
  const { path } = saved('name: a\nservices: {a: {image: a, env_file: app.env}}', 'compose.yaml', folder)
  const env = { HOME: folder, DOCKER_HOST: `unix://${join(folder, 'none.sock')}` }
  const { services } = JSON.parse(run('docker-compose', ['-f', path, 'config', '--format', 'json'], env))
  return Object.fromEntries(
    Object.entries(services.a.environment).map(([name, value]) => [name, value.replaceAll('$$', '$')]),
  )
}

const PRINT_ENV = ['-p', 'JSON.stringify(process.env)']

export const PROGRAMS = {
  dotenv: { isHere: true, read: (content) => dotenv.parse(content) },
  node: {
    isHere: true,
    read: (content) => JSON.parse(run(process.execPath, [`--env-file=${saved(content).path}`, ...PRINT_ENV])),
  },
  shell: {
    isHere: process.platform !== 'win32',
    read: (content) =>
      JSON.parse(run('sh', ['-ac', '. "$0"; exec "$@"', saved(content).path, process.execPath, ...PRINT_ENV])),
  },
  docker: { isHere: has('docker'), read: readWithDocker },
  compose: { isHere: Boolean(process.env.CI) || has('docker-compose'), read: readWithCompose },
  systemd: {
    isHere: Boolean(systemdLibrary) && has('python3'),
    read: (content) =>
      fromPairs(JSON.parse(run('python3', ['-c', LOAD_ENV_FILE, systemdLibrary, saved(content).path]))),
  },
  sops: {
    isHere: Boolean(process.env.CI) || has('sops'),
    read: (content) =>
      JSON.parse(sops('decrypt', '--output-type', 'json', saved(sops('encrypt', saved(content).path)).path)),
  },
  ini: {
    isHere: Boolean(process.env.CI) || has('python3'),
    read: (content) => JSON.parse(run('python3', ['-c', LOAD_INI, saved(content).path])),
  },
  properties: {
    isHere: Boolean(process.env.CI) || has('javac'),
    read: (content) =>
      fromPairs(
        run('java', [saved(LOAD_PROPERTIES, 'Load.java').path, saved(content).path])
          .split('\0')
          .slice(0, -1),
      ),
  },
}

/** Every text of up to `length` of these pieces. */
export function combinations(pieces, length) {
  if (length === 0) return ['']
  return ['', ...pieces.flatMap((piece) => combinations(pieces, length - 1).map((rest) => piece + rest))]
}
