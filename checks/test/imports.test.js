import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { publicPackages, ROOT, readManifest } from '../../scripts/workspace.js'
import { scratchFolder } from '../../testdata/index.js'
import { layeringFaults } from '../layering.js'
import { writeFiles } from '../sources.js'

// A package imports only from the rows above its own.
const ROWS = [
  { folders: ['core'], everywhere: true },
  { folders: ['crypto-aesgcm'], everywhere: true },
  { folders: ['crypto-chacha'], everywhere: true },
  { folders: ['passphrase'], everywhere: true },
  { folders: ['keys'], everywhere: true },
  { folders: ['x509'], everywhere: true },
  { folders: ['node-fs'], everywhere: false },
  { folders: ['ca', 'pkcs11', 'vault', 'aws-kms'], everywhere: false },
  { folders: ['team', 'ca-postgres'], everywhere: false },
  { folders: ['est'], everywhere: false },
  // A VRF key file wraps an Ethereum keystore.
  { folders: ['wallet'], everywhere: true },
  { folders: readdirSync(join(ROOT, 'bridges')), everywhere: true },
  { folders: ['cli'], everywhere: false },
]

test.each(publicPackages())('$name imports what the design allows, and declares just that', ({ folder }) => {
  expect(layeringFaults(folder, ROWS)).toEqual([])
})

test('core depends on @noble/hashes and @scure/base alone', () => {
  const { dependencies, optionalDependencies, peerDependencies } = readManifest(join(ROOT, 'packages/core'))
  expect(Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies })).toEqual([
    '@noble/hashes',
    '@scure/base',
  ])
})

describe('the check', () => {
  function faultsOf(source, manifest = {}, name = 'wallet') {
    const folder = join(scratchFolder(), name)
    writeFiles(folder, { 'package.json': manifest, 'src/a.ts': source, 'src/b.node.ts': "import 'node:crypto'" })
    return layeringFaults(folder, ROWS)
  }
  const needs = (name) => ({ dependencies: { [name]: '1' } })

  test('passes a sound package, whatever its comments and strings say', () => {
    const source = `import '@eraf/x509' // import 'node:fs'\nconst hint = "Use process, or import 'node:fs'."`
    expect(faultsOf(source, needs('@eraf/x509'))).toEqual([])
  })

  test.each([
    ["import '@eraf/cli'", needs('@eraf/cli'), '@eraf/cli is not in a row above'],
    ["export * from '@eraf/vrf'", needs('@eraf/vrf'), '@eraf/vrf is not in a row above'],
    ["import '@eraf/node-fs'", needs('@eraf/node-fs'), '@eraf/node-fs does not run everywhere'],
    ["import '@eraf/core'", needs('@eraf/core'), '@eraf/core must be a peer'],
    ["await import('other/part.js')", {}, 'src/a.ts imports other/part.js, which package.json does not declare'],
    ["type T = import('other').T", {}, 'src/a.ts imports other, which package.json does not declare'],
    ["import 'fs'", {}, 'src/a.ts imports fs, which package.json does not declare'],
    ["import 'node:fs'", {}, 'src/a.ts imports node:fs, which only a *.node.ts twin may'],
    ["import './b.node.js'", {}, 'src/a.ts imports ./b.node.js, a twin, without its #name'],
    ["import '../../core/src/a.js'", {}, 'src/a.ts imports ../../core/src/a.js, which is outside src'],
    ["import '#b'", { imports: { '#b': { default: './dist/b.node.js' } } }, '#b leads to a twin outside Node'],
    ['await import(name)', {}, 'src/a.ts imports a computed name, which only the command may, for plug-ins'],
    ["import type { T } from './a.js'", {}, 'src/a.ts > src/a.ts is a cycle'],
    ['Buffer.alloc(1)', {}, 'src/a.ts uses Buffer'],
    ['', needs('other'), 'other is declared and not used'],
    ['', { devDependencies: { other: '1' } }, 'other is declared for tests and not used'],
  ])('given %j and %j, finds that %s', (source, manifest, fault) => {
    expect(faultsOf(source, manifest)).toEqual([fault])
  })

  test('finds a cycle that runs through a #name', () => {
    const folder = join(scratchFolder(), 'wallet')
    const imports = { '#b': { default: './dist/b.js' } }
    writeFiles(folder, { 'package.json': { imports }, 'src/a.ts': "import '#b'", 'src/b.ts': "import './a.js'" })
    expect(layeringFaults(folder, ROWS)).toEqual(['src/a.ts > src/b.ts > src/a.ts is a cycle'])
  })

  test('refuses a package that is not in the table', () => {
    expect(faultsOf('', {}, 'new')).toEqual(['the package has no row in the design'])
  })
})
