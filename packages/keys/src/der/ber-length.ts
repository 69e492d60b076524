import asn1 from 'node-forge/lib/asn1.js'
import buffers from 'node-forge/lib/util.js'

/** The length that these bytes give in any of BER's forms, or `undefined` for an indefinite one. */
export function berLength(bytes: Uint8Array): number | undefined {
  return asn1.getBerValueLength(buffers.createBuffer(String.fromCharCode(...bytes)))
}
