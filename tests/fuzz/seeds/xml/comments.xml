<?xml version="1.0" encoding="UTF-8"?>
<!-- head -->
<tenon-library version="1">
  <!-- above -->
  <!-- opened -->
  <definition name="pin_in_hole">
    <description>A shaft in a hole that surrounds it, whether the fit is touching, loose or tight.</description>
    <example file="sample:joints.step">
      <part>pin (pin in hole):1</part>
      <part>holder (pin in hole):1</part>
    </example>
    <body id="b1" name="pin"/>
    <body id="b2" name="holder"/>
    <face id="f1" name="shaft" type="cylindrical" sense="solid" body="b1"/>
    <!--- - two
lines - - -->
    <!-- in -->
    <face id="f2" name="hole" type="cylindrical" sense="hollow" body="b2"/>
    <!-- pair -->
    <pair name="fit" faces="f1 f2" contact="area"/>
    <!-- tie -->
    <parameter name="pin_dia" kind="diameter" faces="f1"/>
    <parameter name="hole_dia" kind="diameter" faces="f2"/>
    <parameter name="clearance" kind="formula" formula="hole_dia - pin_dia"/>
    <parameter name="engagement" kind="engagement" faces="f2"/>
    <parameter name="wrap" kind="wrap" faces="f2"/>
    <condition>wrap &gt; 185 deg</condition>
  </definition>
  <!-- foot -->
</tenon-library>
