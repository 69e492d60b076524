// All of the ASN.1 reader and writer, for this package and @eraf/x509. It may change in any release.
export { ensure, reading } from '../errors.js'
export * from './parse.js'
export * from './read.js'
export * from './tags.js'
export * from './write.js'
