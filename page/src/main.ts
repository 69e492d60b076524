import { setUpControls } from './ui/controls.js'
import { find } from './ui/dom.js'
import { setUpMaking } from './ui/make.js'
import { setUpOpening } from './ui/open.js'
import { setUpTabs } from './ui/tabs.js'

setUpControls()
setUpTabs()
setUpOpening()
setUpMaking()
find('#no-script').remove()
find('main').hidden = false
