export type { TypedKey } from './part.js'
export { Scratch } from './scratch.js'
