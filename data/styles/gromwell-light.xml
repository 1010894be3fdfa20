<?xml version="1.0" encoding="UTF-8"?>
<style-scheme id="gromwell-light" name="Gromwell Light" version="1.0">
  <style name="text" foreground="#241f31" background="#ffffff"/>
  <style name="current-line" background="#f4f4f6"/>
  <style name="line-numbers" foreground="#77767b" background="#fafafa"/>
  <style name="current-line-number" foreground="#241f31" background="#f4f4f6"/>
  <style name="bracket-match" background="#dcdce2"/>
  <style name="search-match" foreground="#241f31" background="#f9e98a"/>

  <style name="def:function" foreground="#241f31" bold="true"/>
  <style name="def:keyword" foreground="#1a5fb4"/>
  <style name="def:builtin" foreground="#0b7285"/>
  <style name="def:preprocessor" foreground="#813d9c"/>
  <style name="def:statement" foreground="#b3266f"/>
  <style name="def:type" foreground="#0b7285"/>
  <style name="def:number" foreground="#ad4a00"/>
  <style name="def:string" foreground="#1b7743"/>
  <style name="def:operator" foreground="#5e5c64"/>
  <style name="def:comment" foreground="#6f6e73" italic="true"/>
  <style name="def:error" underline="error" underline-color="#e01b24"/>
  <style name="def:warning" underline="error" underline-color="#c88800"/>
  <style name="gromwell:same-name" background="#e3edfa"/>
</style-scheme>
