import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { merkleProofs, merkleRoot, proofFromJson, proofToJson, typedHash, typedRoot, verifyProof } from '@eraf/merkle'
import { describe, expect, test } from 'vitest'
import { fromHex, refusal, toHex } from '../../../testdata/index.js'

const vectors = JSON.parse(readFileSync(new URL('samples/vectors.json', import.meta.url)))
const proofOf = (hex) => ({ ...hex, leafHash: fromHex(hex.leafHash), aunts: hex.aunts.map(fromHex) })
const codeOf = async (call) => (await refusal(call)).code

describe("Go's values", () => {
  test.each(vectors.trees)('a tree of $items.length under $hash', ({ hash, ...tree }) => {
    const items = tree.items.map(fromHex)
    const proofs = (tree.proofs ?? []).map(proofOf)
    expect([merkleRoot(items, { hash }), typedRoot(items, { hash })].map(toHex)).toEqual([tree.root, tree.typedRoot])
    expect(merkleProofs(items, { hash })).toEqual(proofs)
    for (const [at, proof] of proofs.entries()) verifyProof(fromHex(tree.root), items[at], proof, { hash })
    if (items.length === 0) return
    expect(proofToJson(proofs.at(-1), { hash })).toBe(tree.lastProofAsGoJson)
    expect(proofFromJson(tree.lastProofAsGoJson, { hash })).toEqual(proofs.at(-1))
  })

  test.each(vectors.typedHashes)('a typed $hash', ({ hash, message, typed }) =>
    expect(toHex(typedHash(fromHex(message), { hash }))).toBe(typed),
  )

  test.each(vectors.refused)('$why is refused', async ({ hash, root, item, proof }) =>
    expect(await codeOf(() => verifyProof(fromHex(root), fromHex(item), proofOf(proof), { hash }))).toBe('bad_proof'),
  )
})

test('trees of up to 70 items have the root that RFC 6962 defines, and every proof holds', () => {
  const sha256 = (...parts) => createHash('sha256').update(Buffer.concat(parts)).digest()
  function rootOf(items) {
    if (items.length === 1) return sha256(Buffer.of(0), Buffer.from(items[0]))
    const split = 2 ** Math.floor(Math.log2(items.length - 1))
    return sha256(Buffer.of(1), rootOf(items.slice(0, split)), rootOf(items.slice(split)))
  }
  for (let total = 1; total <= 70; total++) {
    const items = Array.from({ length: total }, (_, at) => `item ${at}`)
    const root = rootOf(items)
    expect(toHex(merkleRoot(items))).toBe(toHex(root))
    for (const proof of merkleProofs(items)) verifyProof(root, items[proof.index], proof, { total })
  }
})

describe('a proof', () => {
  const items = ['a', 'b', 'c']
  const root = merkleRoot(items)
  const [first, , last] = merkleProofs(items)

  test('can claim another place, unless the total is given', async () => {
    const moved = { ...last, index: 1, total: 2 }
    verifyProof(root, 'c', moved)
    expect(await codeOf(() => verifyProof(root, 'c', moved, { total: 3 }))).toBe('bad_proof')
  })

  test.each([undefined, {}, { ...first, total: 2 ** 53 }, { ...first, index: 0.5 }, { ...first, aunts: [root, 'a'] }])(
    'of no possible shape is refused (%#)',
    async (proof) => expect(await codeOf(() => verifyProof(root, 'a', proof))).toBe('bad_proof'),
  )

  test('is read from JSON as editors save it', () => {
    const text = JSON.stringify(JSON.parse(proofToJson(first)), null, 4).replaceAll('\n', '\r\n')
    expect(proofFromJson(Buffer.from(`\ufeff${text}\r\n`, 'utf16le'))).toEqual(first)
  })

  test.each([
    ['bad_proof', proofToJson(first, { hash: 'SHA3-256' })],
    ['malformed', proofToJson(first).slice(0, -3)],
    ['malformed', proofToJson(first).replace('=', '!')],
    ['malformed', 'null'],
    ['too_large', proofToJson(first).padEnd(16_385)],
  ])('in JSON is refused as %s (%#)', async (code, text) => expect(await codeOf(() => proofFromJson(text))).toBe(code))
})

test.each([
  [['a'], 'SHA-512'],
  [['a'], { hash: 'constructor' }],
  [['a'], { algorithm: 'SHA-512' }],
  ['ab'],
  [[7]],
  [new Array(2)],
])('wrong arguments are refused (%#)', async (items, options) =>
  expect(await codeOf(() => merkleRoot(items, options))).toBe('invalid_argument'),
)
