# What a deformation of one's own may include.
PUBLIC_HEADERS += compound/deform/deform.h compound/transform/rotation.h compound/shapes/shapes.h
