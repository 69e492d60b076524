// Takes a file apart. The readers of keys, certificates, requests and revocation lists all choose among these parts.
// So they agree on what a file holds, and a part that none of them took can be reported.

export { leadsToOtherKey, privateKeyAmong, publicKeyAmong, spkiOfPrivateKey } from './choose-key.js'
export { type ForeignFile, foreignFile } from './foreign-files.js'
export { isPrivateKey, type Part, type PartKind, wipeParts } from './part.js'
export { holdsPublicKey, readParts } from './read-parts.js'
