<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/tenon/Tenon">
    <file>report.css</file>
    <file>shaders/cap.frag</file>
    <file>shaders/common.glsl</file>
    <file>shaders/compose.frag</file>
    <file>shaders/ghost.frag</file>
    <file>shaders/lit.frag</file>
    <file>shaders/mask.frag</file>
    <file>shaders/pick.frag</file>
    <file>shaders/screen.vert</file>
    <file>shaders/solid.frag</file>
    <file>shaders/stroke.vert</file>
    <file>shaders/surface.vert</file>
  </gresource>
</gresources>
