/* Traces, from their bytes to a slice by each method. scripts/fuzz puts their program in the
 * folder. A build for fuzzing ignores their checksums, which would turn away nearly every mutation.
 */
#include "parser/flow/lower.h"
#include "taskdep/trace/run.h"
#include "tests/fuzz/fuzzing.h"

static void slice_by_each_method(const Run *run, Program *program, Diagnostics *diagnostics) {
    drop_unused_bodies(run, program);
    Net *net = net_build(program, diagnostics);
    Criterion criterion = {0};
    if (!criterion_parse(program, "relay.adb:33:Shown", diagnostics, &criterion))
        abort();
    for (Method method = 0; method <= trace_method(run->trace); method++) {
        SliceOptions options = {.depth = NONE, .edges = ALL_EDGE_KINDS};
        RunSlice slice = slice_run(run, net, &criterion, 1, NULL, options, method);
        VECTOR_FREE(&slice.statements);
    }
    criterion_free(&criterion);
    net_free(net);
}

static void use_trace(const Trace *trace, Arena *arena) {
    Trial trial;
    trial_begin(&trial);
    Diagnostics *diagnostics = &trial.diagnostics;
    LibraryOptions options = {.no_runtime = true};
    PUSH(&options.inputs, "relay.adb");
    Library *library = library_open(&options, &trial.sources, &trial.symbols, diagnostics);
    if (!library)
        abort();
    Resolution *names =
        program_resolve(library, RESOLVE_CLOSURE, &trial.sources, &trial.symbols, diagnostics);
    Program program = {0};
    lower_program(&program, library, names, &trial.sources, &trial.symbols, diagnostics);
    Run run;
    if (!run_open(&run, trace, &program, arena))
        slice_by_each_method(&run, &program, diagnostics);
    run_free(&run);
    program_free(&program);
    resolution_free(names);
    library_free(library);
    VECTOR_FREE(&options.inputs);
    trial_end(&trial);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Trace trace;
    if (!trace_parse(&trace, data, size, &arena))
        use_trace(&trace, &arena);
    trace_free(&trace);
    arena_free(&arena);
    return 0;
}
