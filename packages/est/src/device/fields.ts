// The named fields of a device's container.

/** The server, as the invitation gave it. */
export const URL_FIELD = 'url'
/** The key of a renewal that has begun. Kept in the container, it is sealed as the rest is, also after a `rekey`. */
export const NEXT_KEY_FIELD = 'est.nextKey'
