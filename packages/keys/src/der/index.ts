// All of the ASN.1 reader and writer, for this package and @eraf/x509. It may change in any release.
export { ensure, reading } from './malformed.js'
export { type Der, eachChild, outline, parse, parseFirst } from './parse.js'
export {
  bits,
  children,
  content,
  contextTag,
  count,
  expect,
  latin1,
  raw,
  readBoolean,
  readFlags,
  readOctets,
  readOid,
  readSequence,
  readText,
  readTime,
  trySequence,
  unsigned,
} from './read.js'
export * from './tags.js'
export {
  bitString,
  bmpString,
  boolean,
  type Content,
  element,
  enumerated,
  explicit,
  flags,
  implicit,
  integer,
  octets,
  oid,
  type Pieces,
  sequence,
  set,
  text,
  time,
} from './write.js'
