/* Saved nets, from their bytes to the net that is built again. A build for fuzzing ignores their
 * checksums, which would turn away nearly every mutation. */
#include "export/saved/saved.h"
#include "tests/fuzz/fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    put_file("net.xml", data, size);
    Trial trial;
    trial_begin(&trial);
    Snapshot snapshot = {0};
    if (is_saved_net("net.xml") && read_saved_net("net.xml", &snapshot, &trial.diagnostics))
        analyse_library(
            &trial, library_restore(&snapshot, &trial.sources, &trial.symbols, &trial.diagnostics));
    snapshot_free(&snapshot);
    trial_end(&trial);
    return 0;
}
