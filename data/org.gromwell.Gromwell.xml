<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-gromwell-project">
    <comment>Gromwell project</comment>
    <comment xml:lang="de">Gromwell-Projekt</comment>
    <comment xml:lang="fr">projet Gromwell</comment>
    <sub-class-of type="text/plain"/>
    <icon name="org.gromwell.Gromwell"/>
    <glob pattern="*.gromwell"/>
  </mime-type>
  <mime-type type="text/x-ti99-gpl">
    <comment>GPL source code</comment>
    <comment xml:lang="de">GPL-Quelltext</comment>
    <comment xml:lang="fr">code source GPL</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.g99"/>
    <!-- GIMP's palettes end in .gpl too, and are told by their first line. -->
    <glob pattern="*.gpl" weight="40"/>
  </mime-type>
  <mime-type type="text/x-tms9900-assembly">
    <comment>TMS9900 assembly source code</comment>
    <comment xml:lang="de">TMS9900-Assembler-Quelltext</comment>
    <comment xml:lang="fr">code source assembleur TMS9900</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.a99"/>
  </mime-type>
  <mime-type type="application/x-ti99-rpk">
    <comment>TI-99/4A cartridge</comment>
    <comment xml:lang="de">TI-99/4A-Modul</comment>
    <comment xml:lang="fr">cartouche TI-99/4A</comment>
    <sub-class-of type="application/zip"/>
    <glob pattern="*.rpk"/>
  </mime-type>
</mime-info>
