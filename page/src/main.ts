import { ignoreStrayClicks, setUpControls } from './ui/controls.js'
import { find } from './ui/dom.js'
import { onDrop } from './ui/drops.js'
import { setUpMaking, takeForMaking } from './ui/make.js'
import { setUpOpening, takeForOpening } from './ui/open.js'
import { setUpTabs } from './ui/tabs.js'

setUpControls(document)
ignoreStrayClicks()
setUpTabs()
setUpOpening()
setUpMaking()
// The whole page takes drops, since a browser would otherwise leave it to show the file.
onDrop(document.documentElement, (dropped) => (find('#open').hidden ? takeForMaking : takeForOpening)(dropped))
find('#no-script').remove()
find('main').hidden = false
