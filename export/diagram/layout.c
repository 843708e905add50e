/* Puts the boxes on a grid, and then spaces its columns and rows to fit the arrows between them. */
#include "export/diagram/layout.h"

#include "base/memory.h"

#include <utf8proc.h>

enum {
    /* A picture of N rows is about as wide as a slide when columns have sqrt(8 N) rows. */
    COLUMN_SHAPE = 8,
    COLUMN_MARGIN = 12,
    PANEL_MARGIN = 12,
    BLOCK_MARGIN = 5,
    LOWEST_GAP = 12,
    CHANNEL_PITCH = 5,
    NARROWEST_GUTTER = 36,
    WIDEST_GUTTER = 150,
    GUTTER_PER_ARROW = 6,
};

/* Of DejaVu Sans Mono, in ems; other fixed-width fonts are no wider. */
static const double character_width = 0.62;

static double text_width(const char *text, double font_size) {
    int cells = 0;
    for (const utf8proc_uint8_t *at = (const utf8proc_uint8_t *)text; *at;) {
        utf8proc_int32_t character = 0;
        utf8proc_ssize_t length = utf8proc_iterate(at, -1, &character);
        cells += character == '\t' ? 1 : utf8proc_charwidth(character);
        at += length > 0 ? length : 1;
    }
    return cells * character_width * font_size;
}

static double larger(double left, double right) { return left > right ? left : right; }

/* A title takes a row. */
static uint32_t block_rows(const Block *block) { return block->box_count + (block->title != NULL); }

static uint32_t column_height(const Diagram *diagram) {
    uint64_t total = 0, height = 0;
    FOR_EACH (const Block, block, diagram->blocks) {
        total += block_rows(block);
        if (block_rows(block) > height)
            height = block_rows(block);
    }
    while (height * height < total * COLUMN_SHAPE)
        height++;
    return (uint32_t)height;
}

static void place_block(Layout *layout, const Block *block) {
    Column *column = &LAST(&layout->columns);
    if (block->title) {
        column->row_count++;
        column->box_width = larger(column->box_width, text_width(block->title, FONT_SIZE));
    }
    for (uint32_t box = block->first_box; box < block->first_box + block->box_count; box++) {
        layout->cells[box] = (Cell){layout->columns.count - 1, column->row_count++, BOX_HEIGHT};
        double width = text_width(layout->diagram->boxes.items[box].label, FONT_SIZE);
        column->box_width = larger(column->box_width, width + 2 * BOX_MARGIN);
    }
}

/* A panel with many blocks goes on in further columns. */
static void place_panel(Layout *layout, uint32_t index, uint32_t height) {
    const Panel *panel = &layout->diagram->panels.items[index];
    PUSH(&layout->columns,
         (Column){.panel = index, .box_width = text_width(panel->title, TITLE_FONT_SIZE)});
    for (uint32_t i = 0; i < panel->block_count; i++) {
        const Block *block = &layout->diagram->blocks.items[panel->first_block + i];
        if (LAST(&layout->columns).row_count + block_rows(block) > height)
            PUSH(&layout->columns, (Column){.panel = index});
        place_block(layout, block);
    }
}

static void space_rows(Layout *layout) {
    for (uint32_t box = 0; box < layout->diagram->boxes.count; box++) {
        Row *row = &layout->rows.items[layout->cells[box].row];
        row->height = larger(row->height, layout->cells[box].height);
    }
    double y = PANEL_HEADING - LOWEST_GAP;
    FOR_EACH (Row, row, layout->rows) {
        row->gap = larger(LOWEST_GAP, (row->channels + 1.0) * CHANNEL_PITCH);
        row->top = layout->height = y + row->gap;
        y = row->top + row->height;
    }
}

static double lanes_width(uint32_t lanes) {
    return COLUMN_MARGIN + (lanes ? FIRST_LANE + (lanes - 1.0) * LANE_PITCH : 0);
}

static void space_columns(Layout *layout) {
    double x = 0;
    FOR_EACH (Column, column, layout->columns) {
        column->left = x;
        column->box_left = x + lanes_width(column->lanes[SIDE_LEFT]);
        column->right =
            column->box_left + column->box_width + lanes_width(column->lanes[SIDE_RIGHT]);
        double gutter = NARROWEST_GUTTER + (double)column->crossings * GUTTER_PER_ARROW;
        x = column->right + (gutter < WIDEST_GUTTER ? gutter : WIDEST_GUTTER);

        Rectangle *frame = &layout->panel_frames[column->panel];
        if (column == layout->columns.items || column[-1].panel != column->panel)
            frame->left = column->left;
        frame->right = layout->width = column->right;
        const Row *last = &layout->rows.items[column->row_count - 1];
        frame->bottom = larger(frame->bottom, last->top + last->height + PANEL_MARGIN);
    }
}

Layout layout_of(const Diagram *diagram) {
    Layout layout = {.diagram = diagram,
                     .cells = ALLOCATE(Cell, diagram->boxes.count),
                     .routes = ALLOCATE(Route, diagram->arrows.count),
                     .panel_frames = ALLOCATE(Rectangle, diagram->panels.count)};
    uint32_t *order = order_panels(diagram), height = column_height(diagram);
    for (uint32_t i = 0; i < diagram->panels.count; i++)
        place_panel(&layout, order[i], height);
    free(order);
    for (uint32_t i = 0; i < layout.columns.count; i++)
        while (layout.rows.count <= layout.columns.items[i].row_count)
            PUSH(&layout.rows, (Row){.height = BOX_HEIGHT});
    route_arrows(&layout);
    space_rows(&layout);
    space_columns(&layout);
    return layout;
}

void layout_free(Layout *layout) {
    VECTOR_FREE(&layout->columns);
    VECTOR_FREE(&layout->rows);
    free(layout->cells);
    free(layout->routes);
    free(layout->panel_frames);
}

Rectangle box_frame(const Layout *layout, uint32_t box) {
    Cell cell = layout->cells[box];
    const Column *column = &layout->columns.items[cell.column];
    const Row *row = &layout->rows.items[cell.row];
    double top = row->top + (row->height - cell.height) / 2;
    return (Rectangle){column->box_left, top, column->box_left + column->box_width,
                       top + cell.height};
}

Rectangle block_frame(const Layout *layout, const Block *block) {
    Rectangle first = box_frame(layout, block->first_box),
              last = box_frame(layout, block->first_box + block->box_count - 1);
    const Row *title = &layout->rows.items[layout->cells[block->first_box].row - 1];
    return (Rectangle){first.left - BLOCK_MARGIN, title->top + title->height - BOX_HEIGHT,
                       first.right + BLOCK_MARGIN, last.bottom + BLOCK_MARGIN};
}
