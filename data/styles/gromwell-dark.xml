<?xml version="1.0" encoding="UTF-8"?>
<style-scheme id="gromwell-dark" name="Gromwell Dark" version="1.0">
  <style name="text" foreground="#deddda" background="#242424"/>
  <style name="current-line" background="#2e2e30"/>
  <style name="line-numbers" foreground="#919096" background="#282828"/>
  <style name="current-line-number" foreground="#deddda" background="#2e2e30"/>
  <style name="bracket-match" background="#4a4a52"/>
  <style name="search-match" foreground="#ffffff" background="#6f5d12"/>

  <style name="def:function" foreground="#ffffff" bold="true"/>
  <style name="def:keyword" foreground="#78aeed"/>
  <style name="def:builtin" foreground="#5bd0d9"/>
  <style name="def:preprocessor" foreground="#dc9aea"/>
  <style name="def:statement" foreground="#f78fbe"/>
  <style name="def:type" foreground="#5bd0d9"/>
  <style name="def:number" foreground="#ffb070"/>
  <style name="def:string" foreground="#8fdc9f"/>
  <style name="def:operator" foreground="#b4b3b0"/>
  <style name="def:comment" foreground="#9a9996" italic="true"/>
  <style name="def:error" underline="error" underline-color="#ff6b63"/>
  <style name="def:warning" underline="error" underline-color="#f5c211"/>
  <style name="gromwell:same-name" background="#33415a"/>
</style-scheme>
