import { readFileSync } from 'node:fs'
import { parsePrivateKey } from '@eraf/keys'
import '@eraf/keys/rsa'

export const vectors = JSON.parse(readFileSync(new URL('samples/vectors.json', import.meta.url)))

const parsed = Object.entries(vectors.keys).map(async ([name, { privateKey }]) => [
  name,
  await parsePrivateKey(privateKey),
])
export const KEYS = Object.fromEntries(await Promise.all(parsed))
