<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="gromwell">
  <schema id="org.gromwell.Gromwell" path="/org/gromwell/Gromwell/">
    <key name="theme" type="s">
      <choices><choice value="system"/><choice value="light"/><choice value="dark"/></choices>
      <default>'system'</default>
      <summary>Light or dark appearance</summary>
    </key>
    <key name="editor-font" type="s">
      <default>'Monospace 10'</default>
      <summary>Font of the source editor</summary>
    </key>
    <key name="editor-zoom" type="i">
      <range min="50" max="400"/>
      <default>100</default>
      <summary>Zoom of the source editor, in per cent</summary>
    </key>
    <key name="show-address-margin" type="b">
      <default>false</default>
      <summary>Show each line’s address, bytes and cycles</summary>
    </key>
    <key name="video-standard" type="s">
      <choices><choice value="ntsc"/><choice value="pal"/></choices>
      <default>'ntsc'</default>
      <summary>Video standard of the console</summary>
    </key>
    <key name="mute" type="b">
      <default>false</default>
      <summary>Silence the console</summary>
    </key>
    <key name="arrow-keys" type="s">
      <choices><choice value="both"/><choice value="joystick"/><choice value="keys"/></choices>
      <default>'both'</default>
      <summary>Whether the arrow keys are joystick 1, the console’s arrows, or both</summary>
    </key>
    <key name="use-console-dumps" type="b">
      <default>false</default>
      <summary>Run your own console ROM and GROMs</summary>
    </key>
    <key name="console-rom" type="s">
      <default>''</default>
      <summary>Console ROM file</summary>
    </key>
    <key name="console-grom" type="s">
      <default>''</default>
      <summary>Console GROM file</summary>
    </key>
    <key name="disk-1" type="s">
      <default>''</default>
      <summary>Folder for DSK1</summary>
    </key>
    <key name="disk-2" type="s">
      <default>''</default>
      <summary>Folder for DSK2</summary>
    </key>
    <key name="disk-3" type="s">
      <default>''</default>
      <summary>Folder for DSK3</summary>
    </key>
    <key name="tape-1" type="s">
      <default>''</default>
      <summary>WAV file for CS1</summary>
    </key>
    <key name="tape-2" type="s">
      <default>''</default>
      <summary>WAV file for CS2</summary>
    </key>
    <key name="printer-file" type="s">
      <default>''</default>
      <summary>File for PIO and RS232</summary>
    </key>
    <key name="outside-emulator-command" type="s">
      <default>''</default>
      <summary>Command of the outside emulator; %f stands for the exported file</summary>
    </key>
    <key name="outside-emulator-format" type="s">
      <default>'rpk'</default>
      <summary>Export format for the outside emulator</summary>
    </key>
    <key name="recent-projects" type="as">
      <default>[]</default>
      <summary>Recent projects</summary>
    </key>
    <key name="window-size" type="(iib)">
      <default>(0, 0, false)</default>
      <summary>Width and height of the window, and whether it is maximised</summary>
    </key>
    <key name="dock-sizes" type="a{si}">
      <default>{}</default>
      <summary>Sizes of the panels</summary>
    </key>
    <key name="show-left-dock" type="b">
      <default>true</default>
      <summary>Show the side bar</summary>
    </key>
    <key name="show-bottom-dock" type="b">
      <default>true</default>
      <summary>Show the bottom panel</summary>
    </key>
    <key name="show-right-dock" type="b">
      <default>true</default>
      <summary>Show the console</summary>
    </key>
  </schema>
</schemalist>
