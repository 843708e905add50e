/* page.html with its style and scripts, before and after the place of the data. generate.mk makes
 * the definitions. */
#ifndef TDN_EXPORT_PAGE_ASSETS_H
#define TDN_EXPORT_PAGE_ASSETS_H

extern const char page_before_data[], page_after_data[];

#endif
