<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/tenon/Tenon">
    <file>icons/scalable/actions/tenon-cube-symbolic.svg</file>
    <file>icons/scalable/actions/tenon-ghost-symbolic.svg</file>
    <file>icons/scalable/actions/tenon-highlight-symbolic.svg</file>
    <file>icons/scalable/actions/tenon-joint-symbolic.svg</file>
    <file>icons/scalable/apps/io.github.tenon.Tenon.svg</file>
    <file>style.css</file>
    <file>ui/contacts-tab.ui</file>
    <file>ui/face-card.ui</file>
    <file>ui/features-tab.ui</file>
    <file>ui/file-notes.ui</file>
    <file>ui/gap-hint.ui</file>
    <file>ui/outline-row.ui</file>
    <file>ui/outline.ui</file>
    <file>ui/part-tree.ui</file>
    <file>ui/results.ui</file>
    <file>ui/start-page.ui</file>
    <file>ui/status-bar.ui</file>
    <file>ui/viewport.ui</file>
    <file>ui/window.ui</file>
  </gresource>
</gresources>
