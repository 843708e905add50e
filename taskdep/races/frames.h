/* The ways in which tasks come to each body, and what they then hold that keeps others out. */
#ifndef TDN_TASKDEP_RACES_FRAMES_H
#define TDN_TASKDEP_RACES_FRAMES_H

#include "taskdep/net/parts.h"

/* Leads a list. The same list has the same id, and NONE is the empty one. */
typedef uint32_t HoldId;

typedef enum {
    HOLD_LOCK,      /* a protected procedure or entry is under way */
    HOLD_READ_LOCK, /* a protected function is, as others may be (RM 9.5.1(4)) */
    HOLD_TASK,      /* the task waits for this rendezvous to end */
} HoldKind;

typedef struct {
    HoldKind kind;
    uint32_t subject; /* the place of the protected object, or the task */
    HoldId outer;
} Hold;

typedef uint32_t FrameId;

typedef struct {
    BodyId body;
    TaskId task;
    HoldId holds;
    FrameId caller; /* NONE in the task's own body */
    StepId call;
} CallFrame;

typedef struct {
    const Net *net;
    VECTOR(CallFrame) list;
    Relation of_body; /* to frames with distinct tasks or holds, each by a shortest way */
    VECTOR(Hold) holds;
    Map hold_ids;
    StepId *accept_around; /* by step: the innermost accept whose body holds it, or NONE */
    TaskId *only_caller;   /* by entry: the task that waits in all its rendezvous, or NONE */
} Frames;

Frames find_frames(const Net *net);
void frames_free(Frames *frames);

/* What is held at a step of a frame. */
HoldId holds_at_step(Frames *frames, FrameId frame, StepId step);
/* The frame that a call or an entry call leads to. It is not added to the list. */
CallFrame frame_of_call(Frames *frames, FrameId caller, Link link);

#endif
