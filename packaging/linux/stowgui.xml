<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-stowgui-plan">
    <comment>Stowage plan</comment>
    <sub-class-of type="application/json"/>
    <icon name="stowgui"/>
    <glob pattern="*.stow"/>
  </mime-type>
</mime-info>
