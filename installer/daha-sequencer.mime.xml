<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-daha-project">
    <comment>DaHA Sequencer project</comment>
    <sub-class-of type="application/json"/>
    <icon name="daha-sequencer"/>
    <glob pattern="*.daha"/>
  </mime-type>
</mime-info>
