import { Container, ErafError } from '@eraf/core'

export function checkContainer(container: Container): void {
  if (container instanceof Container) return
  throw new ErafError('invalid_argument', 'The thing to export is not a Container.', 'Decode or unseal it first.')
}
