// The tools that JavaScript projects build and test with, each with the settings that docs/library.md gives.
import { join } from 'node:path'
import { promisify } from 'node:util'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { ROOT, run } from '../../scripts/workspace.js'
import { writeFiles } from '../sources.js'

// pnpm's launchers set NODE_PATH, through which a project would find the workspace's packages.
export const node = (cwd, ...args) =>
  run(process.execPath, args, { cwd, env: { NODE_PATH: '', NODE_EXTRA_CA_CERTS: '' } })

export const COMPILERS = {
  'TypeScript 7': join(ROOT, 'node_modules/typescript/bin/tsc'),
  'TypeScript 5': join(ROOT, 'checks/node_modules/typescript-5/bin/tsc'),
}

async function webpack(project, externals) {
  const compile = promisify((await import('webpack')).default)
  const output = { path: join(project, 'out'), filename: 'main.cjs', chunkFilename: '[id].cjs' }
  const settings = { mode: 'production', optimization: { minimize: false }, target: 'node', externals, output }
  const { errors, warnings } = (await compile({ ...settings, context: project, entry: './server.js' })).toJson()
  return [...errors, ...warnings].map(({ message }) => message)
}

async function esbuild(project, format) {
  const outfile = join(project, `out/main.${format === 'cjs' ? 'cjs' : 'mjs'}`)
  const settings = { bundle: true, platform: 'node', format, outfile }
  return (await build({ ...settings, entryPoints: [join(project, 'server.js')] })).warnings
}

/** `getProject` gives a folder with the packages installed, and `native` says whether the native Argon2 is too. */
export function testBundlers(getProject, native) {
  test.each([
    ['webpack', (project) => webpack(project), 'cjs'],
    [
      'webpack, with Argon2 external',
      (project) => webpack(project, { '@node-rs/argon2': 'commonjs @node-rs/argon2' }),
      'cjs',
    ],
    ['esbuild to CommonJS', (project) => esbuild(project, 'cjs'), 'cjs'],
    ['esbuild to an ES module', (project) => esbuild(project, 'esm'), 'mjs'],
  ])(`%s builds a server that runs ${native ? 'with' : 'without'} the native Argon2`, async (_, bundle, ending) => {
    expect(await bundle(getProject())).toEqual([])
    expect(await node(getProject(), `out/main.${ending}`)).toBe(`the token true ${native}\n`)
  })
}

const JOB = `const key = core.secretKey(core.generateSecretKey())
  const ca = await x509.createAuthority({ name: 'Fleet' })
  const device = (await x509.issue(ca, { name: 'gateway-7' })).set('token', Buffer.from('the token'))
  const opened = await core.unseal(await core.seal(device, { to: [key] }), { keys: [key] })
  const digest = await crypto.subtle.digest('SHA-256', opened.get('token'))
  const result = [opened.text('token'), (await x509.check(opened, { ownRoot: true })).ok, digest.byteLength].join()`
const STATIC =
  "import * as core from '@eraf/core'\nimport '@eraf/crypto-aesgcm/register'\nimport * as x509 from '@eraf/x509'"
const DYNAMIC = `const core = await import('@eraf/core'), x509 = await import('@eraf/x509')
  await import('@eraf/crypto-aesgcm/register')`
const RESULT = 'the token,true,32'

/** `entries` are the specifiers whose declarations must compile. */
export function testCompilers(getProject, entries) {
  const nodeTypes = { types: ['node'], typeRoots: [join(ROOT, 'node_modules/@types')] }
  async function compile(folder, compiler, source, options) {
    const compilerOptions = { strict: true, target: 'es2022', ...nodeTypes, ...options }
    writeFiles(folder, {
      'package.json': { type: 'commonjs' },
      'tsconfig.json': { compilerOptions },
      'main.ts': source,
    })
    await node(folder, COMPILERS[compiler])
  }

  test("every entry's types compile with es2022 and Node's types, and no DOM", async () => {
    const source = entries.map((entry, i) => `export * as entry${i} from '${entry}'`).join('\n')
    const folder = join(getProject(), 'no-dom')
    await compile(folder, 'TypeScript 7', source, { module: 'nodenext', lib: ['es2022'], skipLibCheck: false })
    expect(await node(folder, 'main.js')).toBe('')
  })

  test.each([
    ['TypeScript 5', { module: 'nodenext' }, STATIC, ''],
    ['TypeScript 7', { module: 'commonjs', moduleResolution: 'bundler' }, STATIC, ''],
    ['TypeScript 7', { module: 'node16' }, '', DYNAMIC],
  ])('a CommonJS project works with %s and %j', async (compiler, options, top, inside) => {
    const folder = join(getProject(), options.module)
    const source = `${top}\nasync function main() {\n${inside}\n${JOB}\nconsole.log(result)\n}\nmain()`
    await compile(folder, compiler, source, { ...options, skipLibCheck: true })
    expect(await node(folder, 'main.js')).toBe(`${RESULT}\n`)
  })

  test('Jest runs tests in either module system', async () => {
    const folder = join(getProject(), 'jest')
    const suite = (top, inside) =>
      `${top}\ntest('it', async () => {\n${inside}\n${JOB}\nexpect(result).toBe('${RESULT}')\n})`
    writeFiles(folder, {
      'package.json': { jest: { transform: {}, testMatch: ['**/*.test.?js'] } },
      'module.test.mjs': suite(STATIC, ''),
      'common.test.cjs': suite('', DYNAMIC),
    })
    const jest = join(ROOT, 'checks/node_modules/jest/bin/jest.js')
    const output = await node(folder, '--experimental-vm-modules', jest, '--json', '--runInBand', '--testTimeout=60000')
    expect(JSON.parse(output)).toMatchObject({ numPassedTests: 2, numFailedTests: 0 })
  })
}
