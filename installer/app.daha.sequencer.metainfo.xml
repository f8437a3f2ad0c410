<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>app.daha.sequencer</id>
  <name>DaHA Sequencer</name>
  <summary>Reorder a project's activities to cut rework</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <description>
    <p>
      Opens a Design Structure Matrix, a task list or a scheduler's file, and finds an order of its activities with
      less rework. It explains the loops that remain, says when an order is provably the best, and simulates what the
      plan will take in days and money.
    </p>
  </description>
  <launchable type="desktop-id">daha-sequencer.desktop</launchable>
  <provides>
    <binary>daha-sequencer</binary>
    <binary>daha</binary>
    <mediatype>application/x-daha-project</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
