// What is in each tarball.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core'
import { publint } from 'publint'
import { formatMessage } from 'publint/utils'
import { beforeAll, describe, expect, test } from 'vitest'
import { pnpm, publicPackages, ROOT, readManifest, run } from '../../scripts/workspace.js'
import { scratchFolder } from '../../testdata/index.js'
import { packAll } from '../packaging/tarballs.js'
import { pathsIn, writeFiles } from '../sources.js'

let tarballs
beforeAll(async () => {
  tarballs = await packAll({ GITHUB_SERVER_URL: 'https://git.example', GITHUB_REPOSITORY: 'owner/project' })
})

describe.each(publicPackages())('$name', ({ name, folder }) => {
  test('has a README, the licence, and otherwise only what was built from its present source', () => {
    const { files, manifest } = tarballs.get(name)
    const isBuilt = (file) => existsSync(join(folder, file.replace(/^dist\/(.*?)\.(d\.ts|c?js)$/, 'src/$1.ts')))
    // The command's bundle is made anew by each build.
    const names = [...files.keys()].filter(
      (file) => !(manifest.bin && /^dist\/bundled\/(.*\.c?js|NOTICES\.txt)$/.test(file)),
    )
    const others = names.filter((file) => !(file.startsWith('dist/') && isBuilt(file)))
    const commands = Object.values(manifest.bin ?? {}).map((path) => path.replace('./', ''))
    const units = name === '@eraf/est' ? readdirSync(join(folder, 'systemd')).map((unit) => `systemd/${unit}`) : []
    expect(others.sort()).toEqual(['LICENSE', 'README.md', ...commands, 'package.json', ...units.sort()])
    expect(names.filter((file) => /^dist\/.*(?<!\.d\.ts|\.c?js)$/.test(file))).toEqual([])
    expect(files.get('LICENSE')).toBe(readFileSync(join(ROOT, 'LICENSE'), 'utf8'))
  })

  test('has a complete manifest that runs nothing on install', () => {
    const { manifest, files } = tarballs.get(name)
    expect(manifest).toMatchObject({
      description: expect.any(String),
      license: 'MIT',
      engines: readManifest(ROOT).engines,
      repository: { url: 'git+https://git.example/owner/project.git', directory: relative(ROOT, folder) },
    })
    expect(manifest).not.toHaveProperty('scripts')
    if (!manifest.bin) expect(manifest).toHaveProperty('sideEffects')
    for (const path of manifest.sideEffects || []) expect([...files.keys()]).toContain(path.replace('./', ''))
  })

  test('asks for other @eraf packages of its own release', () => {
    const { version, dependencies, peerDependencies } = tarballs.get(name).manifest
    const ours = Object.entries({ ...dependencies, ...peerDependencies }).filter(([other]) => tarballs.has(other))
    expect(ours.filter(([, range]) => range !== `^${version}`)).toEqual([])
  })

  test('passes publint', async () => {
    const { messages, pkg } = await publint({ pack: { tarball: tarballs.get(name).bytes.buffer }, level: 'warning' })
    expect(messages.map((message) => formatMessage(message, pkg, { color: false }))).toEqual([])
  })

  // The command has no types to check.
  if (name === '@eraf/cli') return

  test('passes attw', async () => {
    const { types, problems } = await checkPackage(createPackageFromTarballData(tarballs.get(name).bytes))
    expect(types).toEqual({ kind: 'included' })
    // As in attw's esm-only profile: these two modes predate `exports` and `require()` of an ES module.
    expect(problems.filter(({ resolutionKind }) => !['node10', 'node16-cjs'].includes(resolutionKind))).toEqual([])
  })
})

test('packing leaves out the output of a deleted source file', async () => {
  const root = scratchFolder()
  writeFiles(root, {
    '.pnpmfile.cjs': readFileSync(join(ROOT, '.pnpmfile.cjs'), 'utf8'),
    'package.json': { name: 'box', version: '1.0.0', files: ['dist'] },
    ...Object.fromEntries(
      ['src/a.ts', 'dist/a.js', 'dist/a.d.ts', 'dist/b.js', 'dist/old/a.d.ts'].map((name) => [name, '']),
    ),
  })
  const { files } = JSON.parse(await pnpm(['pack', '--json'], { cwd: root }))
  expect(files.map(({ path }) => path).sort()).toEqual(['dist/a.d.ts', 'dist/a.js', 'package.json'])
})

describe('Changesets', () => {
  /** The versions after a release of the real manifests, set to `version`, with these changeset files. */
  async function versionsAfter(version, changesets) {
    const root = scratchFolder()
    writeFiles(root, {
      'package.json': { name: 'eraf', private: true },
      'pnpm-workspace.yaml': 'packages: [packages/*]',
      '.changeset/config.json': { ...JSON.parse(readFileSync(join(ROOT, '.changeset/config.json'))), changelog: false },
      ...changesets,
    })
    for (const { name, manifest } of publicPackages()) {
      writeFiles(join(root, name.replace('@eraf', 'packages')), { 'package.json': { ...manifest, version } })
    }
    await run(process.execPath, [join(ROOT, 'node_modules/@changesets/cli/bin.js'), 'version'], { cwd: root })
    return new Set(publicPackages(root).map(({ manifest }) => manifest.version))
  }

  test.each([
    ['0.0.0', 'minor', '0.1.0'],
    ['0.1.0', 'minor', '0.2.0'],
    ['1.2.3', 'major', '2.0.0'],
  ])('takes every package from %s, with a %s change to core, to %s', async (before, bump, after) => {
    const changeset = { '.changeset/change.md': `---\n'@eraf/core': ${bump}\n---\n\nA change.\n` }
    expect(await versionsAfter(before, changeset)).toEqual(new Set([after]))
  })

  test('can read the changesets that wait for a release', async () => {
    const waiting = pathsIn(join(ROOT, '.changeset'), /\.md$/)
    const files = waiting.map((path) => [relative(ROOT, path), readFileSync(path, 'utf8')])
    expect((await versionsAfter('0.1.0', Object.fromEntries(files))).size).toBe(1)
  })
})
