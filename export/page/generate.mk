# The page's HTML, style sheets and scripts become C strings.

GENERATED_SOURCES += $(BUILD)/export/page/assets.c

$(BUILD)/export/page/assets.c: export/page/embed.sh export/page/page.html \
                               $(wildcard export/page/style/*.css export/page/script/*.js)
	@mkdir -p $(@D)
	sh $< > $@
