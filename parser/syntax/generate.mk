# The scanner and the parser. The grammar's parts are joined in this order, and keep their own
# names and line numbers in messages.

SYNTAX        := $(BUILD)/parser/syntax
GRAMMAR_PARTS := $(patsubst %,parser/syntax/grammar/%.y, \
                   tokens units declarations types statements expressions automaton)

GENERATED_SOURCES += $(SYNTAX)/grammar.c $(SYNTAX)/scanner.c
GENERATED_HEADERS += $(SYNTAX)/grammar.h

$(SYNTAX)/grammar.y: $(GRAMMAR_PARTS)
	@mkdir -p $(@D)
	awk 'FNR == 1 { print "#line 1 \"" FILENAME "\"" } { print }' $^ > $@

$(SYNTAX)/%.c $(SYNTAX)/%.h: $(SYNTAX)/%.y
	bison -Wall --header=$(SYNTAX)/$*.h --output=$(SYNTAX)/$*.c $<

$(SYNTAX)/scanner.c: parser/syntax/scanner.l
	@mkdir -p $(@D)
	flex --outfile=$@ $<
