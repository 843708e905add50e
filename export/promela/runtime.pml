/* ---- Values: position numbers, addresses in mem, 0 for null, or UNKNOWN ---- */

#define UNKNOWN (-32768)
#define may(x) ((x) != 0)
#define may_not(x) ((x) == 0 || (x) == UNKNOWN)
#define fit(x) ((x) < -LARGEST || (x) > LARGEST -> UNKNOWN : (x))
#define strict(a, b, x) ((a) == UNKNOWN || (b) == UNKNOWN -> UNKNOWN : (x))
#define plus(a, b) strict(a, b, fit((a) + (b)))
#define minus(a, b) strict(a, b, fit((a) - (b)))
#define times(a, b) strict(a, b, fit((a) * (b)))
#define over(a, b) ((b) == 0 -> UNKNOWN : strict(a, b, (a) / (b)))
#define rem(a, b) ((b) == 0 -> UNKNOWN : strict(a, b, (a) % (b)))
#define mod(a, b) ((b) == 0 -> UNKNOWN : strict(a, b, ((a) % (b) + (b)) % (b)))
#define least(a, b) strict(a, b, ((a) < (b) -> (a) : (b)))
#define greatest(a, b) strict(a, b, ((a) > (b) -> (a) : (b)))
#define negated(a) strict(a, 0, 0 - (a))
#define absolute(a) strict(a, 0, ((a) < 0 -> 0 - (a) : (a)))
#define equal(a, b) strict(a, b, (a) == (b))
#define unequal(a, b) strict(a, b, (a) != (b))
#define below(a, b) strict(a, b, (a) < (b))
#define at_most(a, b) strict(a, b, (a) <= (b))
#define above(a, b) strict(a, b, (a) > (b))
#define at_least(a, b) strict(a, b, (a) >= (b))
#define not(a) strict(a, 0, (a) == 0)
#define and(a, b) ((a) == 0 || (b) == 0 -> 0 : strict(a, b, (a) & (b)))
#define or(a, b) strict(a, b, (a) | (b))
#define xor(a, b) strict(a, b, (a) ^ (b))
#define choice(c, a, b) strict(c, 0, ((c) -> (a) : (b)))

/* Address 0 stands for all that is not tracked, and always holds UNKNOWN. */
short mem[CELLS] = UNKNOWN;
#define designated(p) ((p) > 0 -> (p) : 0)
#define part(a, offset) ((a) -> (a) + (offset) : 0)
#define store(a, x) mem[a] = ((a) -> (x) : UNKNOWN)

/* A failure of this assertion is no deadlock: the model has lost a value that it needs. */
#define must_know(x) assert((x) != UNKNOWN)

/* Moves `a` from the first element to element `x`. An unknown index is any from low to last. */
inline element(a, x, low, high, last, size) {
    if
    :: (x) == UNKNOWN -> k = low; do :: k < last -> k++ :: break od
    :: else -> k = x
    fi;
    a = (a && k >= low && k <= high -> a + (k - low) * size : 0);
    k = 0
}

inline forget(a, size) {
    do
    :: a && k < size -> mem[a + k] = UNKNOWN; k++
    :: else -> break
    od;
    k = 0
}

/* ---- Exceptions: `raised` holds one of these, or a number of the program's own ---- */

#define CONSTRAINT_ERROR 1
#define PROGRAM_ERROR 2
#define TASKING_ERROR 4
#define ABORT 5
#define ANY_ERROR (-1)
#define CANCELLED (-2) /* no exception: a timed or conditional call gave up */

/* ---- Tasks. The number of a task is that of its process. ---- */

#define UNBORN 0
#define CREATED 1
#define ACTIVATING 2
#define RUNNING 3
#define WAITING 4 /* for a call */
#define IDLE 5    /* likewise, with an open terminate alternative */
#define COMPLETED 6
#define TERMINATED 7

#define QUEUED 1
#define SERVED 2
#define DONE 3

#define TIMED 1
#define CONDITIONAL 2
#define FIRM 3 /* requeued without abort */

typedef Task {
    unsigned state : 3;
    unsigned call : 2;
    unsigned patience : 2;
    bit has_news;   /* it waits, and has not yet looked at the latest call */
    bit has_failed; /* in activating a task */
    bit is_unasked; /* it has yet to evaluate its barrier in the present protected action */
    bit is_abnormal;
    bit is_leaving; /* the abort has taken effect */
    byte creator, owner, rank;
    short group, master; /* the master is one of the owner's */
    short callee;        /* the address of a protected object, or as_callee of a task */
    short entry, member, reply;
    short argument[ARGUMENTS]
}
Task task[TASKS];

#define me _pid
#define as_callee(t) (-1 - (t))
#define is_callable(t) (task[t].state < COMPLETED && !task[t].is_abnormal)
#define abort_is_due (task[me].is_abnormal && !task[me].is_leaving && locks == 0)
#define for_tasks(t, action) t = 0; do :: t < TASKS -> action; t++ :: else -> break od; t = 0
#define when(condition, action) if :: condition -> action :: else -> skip fi

/* ---- Entry queues, first in, first out (RM 9.5.3) ---- */

#define is_queued(t, c, e, m) \
    (task[t].call == QUEUED && task[t].callee == (c) && task[t].entry == (e) && task[t].member == (m))
#define count(c, e, m) SUM(is_queued, c, e, m)

inline enqueue(t, c, e, m) {
    task[t].rank = count(c, e, m);
    task[t].callee = c; task[t].entry = e; task[t].member = m;
    task[t].call = QUEUED
}

inline dequeue(t, next) {
    for_tasks(j, when(is_queued(j, task[t].callee, task[t].entry, task[t].member) &&
                      task[j].rank > task[t].rank, task[j].rank--));
    task[t].callee = 0; task[t].entry = 0; task[t].member = 0; task[t].rank = 0;
    task[t].call = next
}

/* ---- Rendezvous (RM 9.5.2) ---- */

inline call_entry(t, server, e, m) {
    if
    :: is_callable(server) ->
        enqueue(t, as_callee(server), e, m);
        when(task[server].state == IDLE || task[server].state == WAITING && task[t].patience,
             task[server].has_news = 1)
    :: else -> task[t].reply = TASKING_ERROR; task[t].call = DONE
    fi
}

#define is_waiting(t) (task[t].state == WAITING || task[t].state == IDLE)
#define may_cancel (task[me].call == QUEUED && task[me].patience != FIRM && \
                    !task[as_callee(task[me].callee)].has_news)

/* `caller` becomes the caller's number, plus 1. */
inline accept_call(e, m, caller) {
    for_tasks(i, when(is_queued(i, as_callee(me), e, m) && task[i].rank == 0, caller = i + 1));
    dequeue(caller - 1, SERVED);
    stop_waiting()
}

inline stop_waiting() {
    task[me].has_news = 0;
    when(is_waiting(me), task[me].state = RUNNING)
}

inline end_call() {
    raised = task[me].reply;
    task[me].reply = 0; task[me].call = 0; task[me].patience = 0
}

/* ---- Protected actions (RM 9.5.1). The cell of an object holds its holder, or UNKNOWN. ---- */

#define is_free(object) (mem[object] == UNKNOWN)
#define is_unasked_head(t, object) (task[t].is_unasked && task[t].callee == (object))

/* Hands the lock to the head of some queue, which evaluates its own barrier. */
inline pass_lock(object) {
    CHOOSE(i, is_unasked_head, object);
    if
    :: i < TASKS -> task[i].is_unasked = 0; mem[object] = i
    :: else -> mem[object] = UNKNOWN
    fi;
    i = 0
}

inline serve_queues(object) {
    for_tasks(i, when(task[i].call == QUEUED && task[i].callee == object,
                      task[i].is_unasked = (task[i].rank == 0)));
    pass_lock(object)
}

/* ---- Activation, completion and masters (RM 9.2, 9.3) ---- */

#define is_of_group(t, g) (task[t].creator == me && task[t].group == (g))
#define is_activating(t, g, unused, unused2) (is_of_group(t, g) && task[t].state == ACTIVATING)

inline activate(g) {
    for_tasks(i, when(is_of_group(i, g) && task[i].state == CREATED, task[i].state = ACTIVATING));
    SUM(is_activating, g, 0, 0) == 0
}

inline end_activation() {
    skip;
    when(task[me].state == ACTIVATING, task[me].state = RUNNING)
}

inline turn_callers_away(t) {
    for_tasks(j, when(task[j].call == QUEUED && task[j].callee == as_callee(t),
                      task[j].reply = TASKING_ERROR; task[j].call = DONE; task[j].callee = 0;
                      task[j].entry = 0; task[j].member = 0; task[j].rank = 0))
}

inline complete() {
    when(task[me].state == ACTIVATING && !task[me].is_abnormal,
         task[task[me].creator].has_failed = 1);
    task[me].state = COMPLETED; task[me].is_leaving = 1;
    turn_callers_away(me)
}

/* A master of 0 stands for any. DEPENDS also follows the owners of owners. */
#define is_child(t, o, m) (task[t].master && task[t].owner == (o) && (!(m) || task[t].master == (m)))
#define is_alive(t, o, m, unused) (DEPENDS(t, o, m) && task[t].state != TERMINATED)
#define is_busy(t, o, m, unused) (is_alive(t, o, m, 0) && (task[t].state != IDLE || task[t].has_news))

inline await_tasks(m) {
    for_tasks(i, when(is_child(i, me, m) && task[i].state == CREATED,
                      task[i].state = TERMINATED; turn_callers_away(i)));
    SUM(is_busy, me, m, 0) == 0;
    for_tasks(i, when(is_alive(i, me, m, 0), task[i].state = COMPLETED; turn_callers_away(i)));
    SUM(is_alive, me, m, 0) == 0
}

/* RM 9.8 */
inline abort_task(t) {
    for_tasks(i, when((i == t || DEPENDS(i, t, 0)) && task[i].state < COMPLETED,
                      task[i].is_abnormal = 1; turn_callers_away(i);
                      when(task[i].call == QUEUED && task[i].callee < 0 && task[i].patience != FIRM,
                           dequeue(i, DONE))))
}
