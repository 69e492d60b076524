import { readFileSync } from 'node:fs'
import { refusal } from '../../../testdata/index.js'

export const vectors = JSON.parse(readFileSync(new URL('samples/vectors.json', import.meta.url)))
export const codeOf = async (call) => (await refusal(call)).code
export const allowed = { allowUnauthenticated: true }
