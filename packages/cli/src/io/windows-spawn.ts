// Node starts no .cmd or .bat without a shell, and a shell would read the arguments. This finds one and quotes for it.
export { spawn } from 'cross-spawn'
