import { execFileSync } from 'node:child_process'
import { chmodSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { containerFiles } from '@eraf/node-fs'
import { expect, test } from 'vitest'
import { scratchFolder } from '../../../testdata/index.js'
import { codeOf, isRoot, NOBODY, outputOf } from './support.js'

function folderWith(...names) {
  const folder = scratchFolder()
  const at = (name) => join(folder, name)
  for (const name of names) {
    mkdirSync(dirname(at(name)), { recursive: true })
    writeFileSync(at(name), '')
  }
  return { folder, at }
}

test('a folder means its .eraf files at any depth, sorted', async () => {
  const { folder, at } = folderWith(
    'z.eraf',
    'm.eraf/in.eraf',
    'b/c/d.eraf',
    'A.ERAF',
    'x.txt',
    'z.eraf.bak',
    '._z.eraf',
  )
  execFileSync('mkfifo', [at('pipe.eraf')])
  expect(await containerFiles([`${folder}/`])).toEqual(['A.ERAF', 'b/c/d.eraf', 'm.eraf/in.eraf', 'z.eraf'].map(at))
})

test('each real file comes once, and links to folders are followed only when named', async () => {
  const { at } = folderWith('in/a.eraf', 'out/b.eraf', 'out/c.eraf')
  symlinkSync('a.eraf', at('in/same.eraf'))
  symlinkSync('../out/b.eraf', at('in/linked.eraf'))
  symlinkSync('../out', at('in/out'))
  symlinkSync('.', at('in/loop.eraf'))
  const inside = ['in/a.eraf', 'in/linked.eraf'].map(at)
  expect(await containerFiles([at('in'), at('in/a.eraf'), at('in')])).toEqual(inside)
  expect(await containerFiles([at('in'), at('in/out')])).toEqual([...inside, at('in/out/c.eraf')])
})

test('a named file of any extension, a missing path and a dangling link stay', async () => {
  const { folder, at } = folderWith('x.txt')
  symlinkSync('nowhere', at('dangling.eraf'))
  expect(await containerFiles([at('x.txt'), at('missing'), folder])).toEqual(
    ['x.txt', 'missing', 'dangling.eraf'].map(at),
  )
  expect(await codeOf(() => containerFiles(folder))).toBe('invalid_argument')
})

test('an unreadable folder stays too', async () => {
  const { folder, at } = folderWith('a.eraf', 'closed/b.eraf')
  chmodSync(folder, 0o755)
  chmodSync(at('closed'), 0)
  const listed = await outputOf({ action: 'list', file: folder, user: isRoot && NOBODY })
  chmodSync(at('closed'), 0o700)
  expect(listed).toBe(`${at('a.eraf')},${at('closed')}\ndone`)
})
