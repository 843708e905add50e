/* The layout of values. The define-use graph has no types, so places that are copied to each other
 * or may be one object are given one shape, by unification (Steensgaard). */
#ifndef TDN_TASKDEP_SKELETON_SHAPES_H
#define TDN_TASKDEP_SKELETON_SHAPES_H

#include "taskdep/skeleton/counts.h"

/* That of a variable has the variable's number. */
typedef uint32_t ShapeId;

typedef struct {
    ComponentId component;
    ShapeId shape;
} Field;

/* In memory it is its own cell if it is tracked, then its fields, then its elements. The cell of a
 * task's record holds the task's number, and that of a protected object its lock. */
typedef struct {
    ShapeId leader;
    VECTOR(Field) fields;
    ShapeId element, designated; /* or NONE */
    Interval extent;             /* the elements that are tracked */
    bool has_extent;
    bool has_all_elements; /* the extent is the array's whole range */
    bool is_tracked;
    bool is_blurred; /* it may be written in ways that are not followed */
    bool leaks;      /* so may what it designates */
    uint8_t visit;
} Shape;

typedef struct {
    const Counts *counts;
    VECTOR(Shape) list;
    uint32_t *objects; /* by heap variable: how many its allocator makes */
} Shapes;

/* Nothing is tracked yet. */
Shapes find_shapes(const Net *net, const Counts *counts);
void shapes_free(Shapes *shapes);

Shape *shape_at(const Shapes *shapes, ShapeId id);
/* NONE for a slice, a view as another type, and whatever is reached through those. */
ShapeId place_shape(Shapes *shapes, const Expr *place);
ShapeId designated_shape(Shapes *shapes, const Expr *value);
/* The innermost place around `place` that has a shape; if none has, the outermost. */
const Expr *shaped_prefix(Shapes *shapes, const Expr *place);

/* In cells, up to LARGEST_SHAPE. 0 for NONE. */
enum { LARGEST_SHAPE = 1 << 15 };
uint32_t shape_size(const Shapes *shapes, ShapeId id);
/* With NONE, where the elements begin. */
uint32_t field_offset(const Shapes *shapes, ShapeId record, ComponentId component);

#endif
