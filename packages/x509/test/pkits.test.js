// NIST's path validation suite.
import { readFileSync } from 'node:fs'
import { Container } from '@eraf/core'
import { writePem } from '@eraf/keys/pem'
import { check } from '@eraf/x509'
import { describe, expect, test } from 'vitest'
import { hasShared, sharedJson, sharedPath } from '../../../testdata/index.js'
import { codesOf } from './helpers.js'

const isThere = hasShared('outside')
const paths = isThere ? sharedJson('outside/manifest.json').cases.filter(({ kind }) => kind === 'path') : []
const read = (name) => readFileSync(sharedPath(`outside/${name}`))

// Valid paths whose list is signed by a key that is not in the path.
const SEPARATE_LIST_KEY = /^pkits (4\.4\.19|4\.5\.[46]) /

function judge({ files, at }, withLists) {
  const certificate = [files.leaf, ...files.chain].map((name) => writePem('CERTIFICATE', read(name))).join('')
  const crl = withLists ? files.crls.map(read) : undefined
  return check(new Container({ certificate }), { trust: read(files.root), crl, at: new Date(at) })
}

describe.skipIf(!isThere)('PKITS', () => {
  test.each(paths)('$id', async (path) => {
    const { id, verdict, needs } = path
    const result = await judge(path, true)
    if (verdict === 'invalid') expect(result.ok).toBe(false)
    else if (needs === 'dsa') expect(codesOf(result)).toContain('weak_key')
    else if (needs === 'policies') expect(['', 'unevaluated_constraint']).toContain(codesOf(result).join())
    else expect(codesOf(result)).toEqual(SEPARATE_LIST_KEY.test(id) ? ['invalid_crl'] : [])
    if (!needs) expect((await judge(path, false)).ok).toBe(verdict === 'valid')
  })
})
