// The one reader. Keys, certificates, requests and revocation lists are all chosen among the same parts of a file, so
// no two readers can see different things in it, and whatever nobody took can be named.
export { type ForeignFile, foreignFile } from './foreign-files.js'
export { leadsToOtherKey } from './other-key.js'
export { privateKeyAmong, publicKeyAmong } from './parse.js'
export { isPrivateKey, type Part, type PartKind, wipeParts } from './part.js'
export { spkiOfPrivateKey } from './public-half.js'
export { holdsPublicKey, readParts } from './read-parts.js'
