<?xml version="1.0" encoding="UTF-8"?>
<tenon-library version="1">
  <definition name="guided_peg">
    <description>The fitter's peg, Ø 6 &amp; up:
it slides &lt;in&gt; a slot.</description>
    <example file="C:\models\jig.step">
      <part>3</part>
      <part>7</part>
    </example>
    <body id="b1" name="peg"/>
    <body id="b2" name="guide"/>
    <face id="f1" name="peg" type="cylindrical" sense="solid" body="b1"/>
    <face id="f2" name="tip" type="planar" body="b1"/>
    <face id="f3" name="left" type="planar" body="b2"/>
    <face id="f4" name="right" type="planar" body="b2"/>
    <face id="f5" name="bottom" type="planar" body="b2"/>
    <face id="f6" name="top" type="planar"/>
    <pair name="on_left" faces="f1 f3" contact="line"/>
    <pair name="on_right" faces="f1 f4"/>
    <pair name="on_bottom" faces="f5 f2" contact="area">
      <twist source="derived">
        <row>0 0 1 0 0 0</row>
        <row>0 0 0 1 0 0</row>
        <row>0 0 0 0 1 0</row>
      </twist>
    </pair>
    <relation kind="convex" faces="f1 f2"/>
    <relation kind="concave" faces="f3 f5"/>
    <constraint kind="parallel" faces="f3 f4"/>
    <constraint kind="angle" faces="f4 f5" value="90"/>
    <parameter name="peg_dia" kind="diameter" faces="f1"/>
    <parameter name="play" kind="formula" formula="slot_width - peg_dia"/>
    <parameter name="slot_width" kind="distance" faces="f3 f4"/>
    <parameter name="slot_depth" kind="depth" faces="f5 f6"/>
    <condition>play &gt;= 0</condition>
    <condition>peg_dia &lt; 0.5 in</condition>
    <twist source="edited">
      <row>0 0 1 0 0 0</row>
      <row>0 0 0 0 1 0</row>
      <limit row="1" upper="90 deg"/>
      <limit row="2" lower="-2 * peg_dia" upper="2 * peg_dia"/>
    </twist>
    <load name="push" point="0 0 12.5" force="250 0 -0.1" moment="0 1e-07 0" time-function="sin (360 deg * t / 2 s)"/>
    <load name="weight" point="0 0 0" force="0 0 -9.81" moment="0 0 0"/>
  </definition>
  <definition name="resting">
    <body id="b1" name="block"/>
    <body id="b2" name="table"/>
    <face id="f1" name="sole" type="planar" body="b1"/>
    <face id="f2" name="ground" type="planar" body="b2"/>
    <pair name="seat" faces="f1 f2"/>
  </definition>
</tenon-library>
