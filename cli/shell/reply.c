/* A command's own document is passed on without its line ends and with one more field, "shell".
 * Any other result is wrapped in a document. */
#include "cli/shell/reply.h"

#include "base/memory.h"
#include "export/json.h"

#include <string.h>

static const char *const freshness_names[] = {[NET_UNCHANGED] = "unchanged",
                                              [NET_KEPT] = "kept",
                                              [NET_UPDATED] = "updated",
                                              [NET_REBUILT] = "rebuilt",
                                              [NET_STALE] = "stale"};

static json_t *message_json(const Message *message) {
    json_t *made = json_pack("{ss so}", "severity", severity_names[message->severity], "text",
                             text_json(message->text));
    if (message->path)
        json_object_update_new(made, json_pack("{so sI sI}", "file", text_json(message->path),
                                               "line", (json_int_t)message->position.line, "column",
                                               (json_int_t)message->position.column));
    return made;
}

static json_t *shell_json(const Reply *reply) {
    json_t *files = json_array(), *messages = json_array();
    FOR_EACH (CString, file, reply->files)
        json_array_append_new(files, text_json(*file));
    FOR_EACH (const Message, message, reply->messages)
        json_array_append_new(messages, message_json(message));
    return json_pack("{si ss so so}", "status", (int)reply->status, "net",
                     freshness_names[reply->freshness], "files", files, "messages", messages);
}

/* Text that is not UTF-8 goes line by line, so that one stray byte does not cost the line ends. */
static json_t *result_json(Buffer result) {
    json_t *whole = json_string(result.text ? result.text : "");
    if (whole)
        return whole;
    Buffer clean = {0};
    FILE *stream = open_buffer(&clean);
    for (char *line = result.text; line && *line;) {
        size_t length = strcspn(line, "\n");
        char ending = line[length];
        line[length] = '\0';
        json_t *string = text_json(line);
        fprintf(stream, "%s%s", json_string_value(string), ending ? "\n" : "");
        json_decref(string);
        line[length] = ending;
        line += length + (ending != '\0');
    }
    fclose(stream);
    json_t *text = text_json(clean.text);
    free(clean.text);
    return text;
}

static void print_value(FILE *out, const char *before, json_t *value) {
    if (!value)
        out_of_memory();
    fputs(before, out);
    json_dumpf(value, out, JSON_ENCODE_ANY);
    json_decref(value);
}

/* No string of JSON holds a line end. */
static void print_without_last_brace(FILE *out, const char *text) {
    for (const char *end = strrchr(text, '}'); text < end; text += strspn(text, "\n ")) {
        size_t length = strcspn(text, "\n");
        fwrite(text, 1, text + length < end ? length : (size_t)(end - text), out);
        text += length;
    }
}

void print_reply(FILE *out, const Reply *reply) {
    bool has_result = reply->status != STATUS_ERROR && reply->result.length;
    if (has_result && reply->is_json)
        print_without_last_brace(out, reply->result.text);
    else
        print_value(out, "{\"format\": \"tdn-shell\", \"version\": 1, \"text\": ",
                    result_json(has_result ? reply->result : (Buffer){0}));
    print_value(out, ", \"shell\": ", shell_json(reply));
    fputs("}\n", out);
}

void reply_free(Reply *reply) {
    VECTOR_FREE(&reply->files);
    message_log_free(&reply->messages);
    free(reply->result.text);
    *reply = (Reply){0};
}
