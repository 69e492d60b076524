// Installs the packages as users do, into empty projects outside the checkout, and uses them there.
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import { beforeAll, describe, expect, test } from 'vitest'
import { cloneWorkingTree, entriesOf, publicPackages, ROOT, readManifest, run } from '../../scripts/workspace.js'
import { testCommand } from '../packaging/main-job.js'
import { installProject, packAll, serveTarballs } from '../packaging/tarballs.js'
import { COMPILERS, node, testBundlers, testCompilers } from '../packaging/toolchains.js'
import { writeFiles } from '../sources.js'

const INSTALL_TIME = 900_000
const NAMES = publicPackages().map(({ name }) => name)
const OF_THE_COMMAND = ['@eraf/cli', ...Object.keys(readManifest(join(ROOT, 'packages/cli')).dependencies)].filter(
  (name) => NAMES.includes(name),
)
const entriesIn = (names) =>
  publicPackages()
    .filter(({ name }) => names.includes(name))
    .flatMap((each) => entriesOf(each).map(({ specifier }) => specifier))
const ENTRIES = entriesIn(NAMES)

const KEY_TYPES = ['ed25519', 'p256', 'p384', 'p521', 'rsa', 'secp256k1', 'x25519', 'xwing']
const CERTIFIABLE = KEY_TYPES.filter((type) => type !== 'xwing')
/** What importing an entry registers. Every other entry registers nothing. */
const REGISTERS = {
  '@eraf/crypto-aesgcm/register': ['aes-128-gcm', 'aes-192-gcm', 'aes-256-gcm'],
  '@eraf/crypto-chacha/register': ['chacha20-poly1305', 'xchacha20-poly1305'],
  '@eraf/keys/register': KEY_TYPES,
  ...Object.fromEntries(KEY_TYPES.map((type) => [`@eraf/keys/${type}`, [type]])),
  '@eraf/x509': CERTIFIABLE,
  '@eraf/x509/internal': CERTIFIABLE,
  '@eraf/ca': CERTIFIABLE,
  '@eraf/ca/internal': CERTIFIABLE,
  '@eraf/est': KEY_TYPES,
  '@eraf/team': KEY_TYPES,
  '@eraf/team/text': KEY_TYPES,
  '@eraf/pkcs11': ['p256', 'p384', 'p521', 'rsa'],
  '@eraf/vault': ['ed25519', 'p256', 'p384', 'p521', 'rsa'],
  '@eraf/aws-kms': KEY_TYPES.filter((type) => !type.startsWith('x')),
  '@eraf/config-value': ['rsa'],
  '@eraf/fdo': ['p256', 'p384', 'p521', 'rsa'],
  '@eraf/opcua': CERTIFIABLE,
  '@eraf/openspa': ['rsa'],
  '@eraf/sm2/register': ['sm2'],
  '@eraf/wallet': ['p256', 'secp256k1'],
  '@eraf/wallet/linkchain': ['ed25519', 'secp256k1'],
  '@eraf/wallet/neo-go-evm': ['secp256k1'],
  '@eraf/wallet/palletone': ['secp256k1'],
  '@eraf/wallet/validator': ['secp256k1'],
  '@eraf/vrf': ['secp256k1'],
}
const PRINT_REGISTERED = 'console.log([...defaultRegistry.list(), ...keyTypes()].map(({ name }) => name).sort().join())'

let scratch
let registry
beforeAll(async () => {
  scratch = mkdtempSync(join(tmpdir(), 'eraf-install-'))
  registry = await serveTarballs(await packAll())
  return () => {
    registry.close()
    rmSync(scratch, { recursive: true })
  }
}, INSTALL_TIME)

async function install(...args) {
  const project = await installProject(mkdtempSync(join(scratch, 'project-')), registry.url, args)
  cpSync(join(ROOT, 'checks/packaging/consumer'), project, { recursive: true })
  return project
}

const installed = (project) => {
  const { packages } = JSON.parse(readFileSync(join(project, 'node_modules/.package-lock.json'), 'utf8'))
  return Object.keys(packages).map((path) => path.split('node_modules/').at(-1))
}

/** Compiles library.ts, and the declarations of the entries, into library.js. */
async function compile(project, compiler, module, entries = ENTRIES) {
  const strict = { strict: true, exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true, skipLibCheck: false }
  const moduleResolution = module === 'nodenext' ? module : 'bundler'
  writeFiles(project, {
    'entries.ts': entries.map((entry, i) => `export * as entry${i} from '${entry}'`).join('\n'),
    'tsconfig.json': {
      compilerOptions: { ...strict, target: 'es2022', module, moduleResolution, types: [] },
      include: ['*.ts'],
    },
  })
  return node(project, compiler)
}

test.each(['@eraf/crypto-aesgcm', '@eraf/crypto-chacha'])(
  'core with %s is five packages at most, and seals',
  { timeout: INSTALL_TIME },
  async (suite) => {
    const project = await install('@eraf/core', suite)
    expect(installed(project).length).toBeLessThanOrEqual(5)
    const source = readFileSync(join(project, 'smallest.js'), 'utf8').replace('@eraf/crypto-aesgcm', suite)
    expect(await node(project, '--input-type=module', '--eval', source)).toBe('the token\n')
  },
)

describe.each([
  { title: 'every package', args: NAMES, expected: NAMES, native: true },
  {
    title: 'the command alone, with --omit=optional',
    args: ['--omit=optional', '@eraf/cli'],
    expected: OF_THE_COMMAND,
    native: false,
  },
])('$title', ({ args, expected, native }) => {
  let project
  beforeAll(async () => {
    project = await install(...args)
  }, INSTALL_TIME)

  test(`brings one copy of each, ${native ? 'with' : 'without'} the native Argon2`, () => {
    const names = installed(project)
    expect(names.filter((name) => name.startsWith('@eraf/')).sort()).toEqual(expected.toSorted())
    expect(names.includes('@node-rs/argon2')).toBe(native)
  })

  test('a strict TypeScript program compiles and does the main job', async () => {
    await compile(project, COMPILERS['TypeScript 7'], 'nodenext', entriesIn(expected))
    expect(await node(project, 'library.js')).toBe(`${'the token CN=gateway-7 true\n'.repeat(2)}truncated\n`)
  })

  testCommand(() => project)

  testBundlers(() => project, native)

  if (!native) return

  testCompilers(() => project, ENTRIES)

  test.each([
    ['TypeScript 7', 'preserve'],
    ['TypeScript 5', 'nodenext'],
  ])('the types also compile with %s and the module setting %s', async (compiler, module) => {
    expect(await compile(project, COMPILERS[compiler], module)).toBe('')
  })

  test.each(ENTRIES)('require(%j) works, and registers only what it should', async (entry) => {
    const source = `require('${entry}')
      const { defaultRegistry } = require('@eraf/core'), { keyTypes } = require('@eraf/keys')
      ${PRINT_REGISTERED}`
    expect(await node(project, '--input-type=commonjs', '--eval', source)).toBe(`${REGISTERS[entry] ?? []}\n`)
  })

  async function bundle(contents) {
    const outfile = join(project, 'bundle.js')
    const options = { bundle: true, format: 'esm', platform: 'browser', minify: true, metafile: true, outfile }
    const { metafile, warnings } = await build({ ...options, stdin: { contents, resolveDir: project } })
    expect(warnings).toEqual([])
    const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs)
    return inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([path]) => path)
  }

  // The packages for Node are left out, and opcua loads x509's other types only for code that reads a certificate.
  const forBrowsers = { ...REGISTERS, '@eraf/opcua': ['rsa'] }
  for (const name of ['pkcs11', 'vault', 'aws-kms', 'ca', 'ca/internal', 'est', 'team']) {
    delete forBrowsers[`@eraf/${name}`]
  }

  test.each(Object.entries(forBrowsers))('a bundler keeps what %s registers', async (entry, registered) => {
    // x509 registers for code that reads or makes a certificate, so that a bundle can leave the rest of it out.
    const used = { '@eraf/x509': 'certificate', '@eraf/x509/internal': 'readTrust' }[entry]
    const use = used ? `export { ${used} } from '${entry}'` : `import '${entry}'`
    await bundle(`${use}
      import { defaultRegistry } from '@eraf/core'
      import { keyTypes } from '@eraf/keys'
      ${PRINT_REGISTERED}`)
    expect(await node(project, 'bundle.js')).toBe(`${registered}\n`)
  })

  test('a bundler drops what is not used', async () => {
    const kept = await bundle(`export { decode } from '@eraf/core'
      import { generateKey } from '@eraf/keys'
      import { aes256Gcm } from '@eraf/crypto-aesgcm'`)
    expect(kept).toContainEqual(expect.stringContaining('@eraf/core/dist/container/decode.js'))
    expect(kept.filter((path) => /@noble|@eraf\/(keys|crypto)|\/seal\.js/.test(path))).toEqual([])
  })
})

// These build the whole workspace again. To run them: CI=true npm test -- install
describe.skipIf(!process.env.CI)('a clone', () => {
  let clone
  beforeAll(async () => {
    clone = join(scratch, 'clone')
    await cloneWorkingTree(clone)
  })

  describe('installed from git', () => {
    let project
    beforeAll(async () => {
      project = await install(`git+${pathToFileURL(clone)}`)
    }, INSTALL_TIME)

    test('is one package', () => {
      expect(installed(project)).toEqual(['eraf'])
    })

    testCommand(() => project)
  })

  test('works after `npm install`, `npm start` and `npm install`', { timeout: INSTALL_TIME }, async () => {
    const options = { cwd: clone, env: { 'npm_config_@eraf:registry': registry.url } }
    for (const args of [['install'], ['start'], ['install']]) {
      await run('npm', args, options)
      expect(await node(clone, 'scripts/eraf.cjs', 'suites')).toContain('aes-256-gcm')
      expect(await run('git', ['status', '--porcelain'], options)).toBe('')
    }
  })
})
