declare module 'node-forge/lib/util.js' {
  const util: { createBuffer(binary: string): object }
  export default util
}

declare module 'node-forge/lib/asn1.js' {
  /** `undefined` for an indefinite length. */
  const asn1: { getBerValueLength(buffer: object): number | undefined }
  export default asn1
}
