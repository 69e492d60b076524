import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setUpGit } from '@eraf/team'
import { expect, test } from 'vitest'
import { scratchFolder } from '../../../testdata/index.js'
import { codeOf } from './support.js'

test('a .gitattributes in UTF-16, which git cannot read, is refused and left alone', async () => {
  const folder = scratchFolder()
  execFileSync('git', ['init', '--quiet', folder])
  const [file, content] = [join(folder, '.gitattributes'), Buffer.from('\uFEFF*.png binary\r\n', 'utf16le')]
  writeFileSync(file, content)
  expect([await codeOf(() => setUpGit(folder)), readFileSync(file)]).toEqual(['not_text', content])
})
