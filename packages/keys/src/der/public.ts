// ASN.1 for the authors of key types.
export { type Der, parse } from './parse.js'
export { children, readOctets, readOid, unsigned } from './read.js'
export { type Content, explicit, integer, octets, oid, type Pieces, sequence } from './write.js'
