/* What OCCT's STEP writer must be told, whichever its version. */
#pragma once

#include <STEPCAFControl_Writer.hxx>
#include <Standard_Version.hxx>

/* STEP has no cone with a negative angle. From 7.9 on, the writer turns such cones round only when asked, and
 * else leaves their faces out. */
inline void
ask_for_direct_faces (STEPCAFControl_Writer &writer)
{
#if OCC_VERSION_HEX >= 0x070900
  ShapeProcess::OperationsFlags operations;

  operations.set (ShapeProcess::Operation::SplitCommonVertex);
  operations.set (ShapeProcess::Operation::DirectFaces);
  writer.SetShapeProcessFlags (operations);
#endif
}
