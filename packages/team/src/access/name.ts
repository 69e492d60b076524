/** An access file's name. */
export const ACCESS_FILE = '.eraf-recipients'
