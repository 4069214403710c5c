/* How the macros of shape.h expand. No description uses these by name.
 * A field is the list (MORE, name, count, context, designators of its shape_field). */
#ifndef CFFGUARD_WALKER_SHAPE_MACROS_H
#define CFFGUARD_WALKER_SHAPE_MACROS_H

#define SHAPE_OPEN(...) __VA_ARGS__
#define SHAPE_APPLY(macro, ...) macro(__VA_ARGS__)

#define SHAPE_FIELD(kind, bytes, field, ...)                                                       \
    (MORE, field, 1, 0, .type = FIELD_##kind, .width = (bytes), __VA_ARGS__)
#define SHAPE_LINK(kind, bytes, field, Target, ...)                                                \
    SHAPE_FIELD(kind, bytes, field, .target = &Target##_shape, __VA_ARGS__)
#define SHAPE_ARRAY(items, text, more, field, one, passed, ...)                                    \
    (more, field, items, passed, .count = (text), __VA_ARGS__)
#define SHAPE_IF(condition, more, field, items, passed, ...)                                       \
    (more, field, (condition) ? (int64_t)(items) : FIELD_ABSENT, passed, .conditional = true,      \
     __VA_ARGS__)
#define SHAPE_WITH(passed, more, field, items, none, ...) (more, field, items, passed, __VA_ARGS__)

/* Applies a macro to each of up to 80 fields. A macro cannot name itself, so each step leaves the
 * next one unexpanded, and the result is scanned again and again. */
#define SHAPE_EACH(macro, ...) SHAPE_SCAN_64(SHAPE_STEP(macro, __VA_ARGS__, (DONE, 0), 0))
#define SHAPE_STEP(macro, field, ...) SHAPE_CHOOSE field(macro, field, __VA_ARGS__)
#define SHAPE_CHOOSE(more, ...) SHAPE_STEP_##more
#define SHAPE_STEP_DONE(...)
#define SHAPE_STEP_MORE(macro, field, ...)                                                         \
    macro field SHAPE_NEXT SHAPE_NOTHING()()(macro, __VA_ARGS__)
#define SHAPE_NEXT() SHAPE_STEP
#define SHAPE_NOTHING()
#define SHAPE_SCAN_64(...) SHAPE_SCAN_16(SHAPE_SCAN_16(SHAPE_SCAN_16(SHAPE_SCAN_16(__VA_ARGS__))))
#define SHAPE_SCAN_16(...) SHAPE_SCAN_4(SHAPE_SCAN_4(SHAPE_SCAN_4(SHAPE_SCAN_4(__VA_ARGS__))))
#define SHAPE_SCAN_4(...) SHAPE_SCAN(SHAPE_SCAN(SHAPE_SCAN(SHAPE_SCAN(__VA_ARGS__))))
#define SHAPE_SCAN(...) __VA_ARGS__

#define SHAPE_AS_MEMBER(more, field, ...) field_value field;
#define SHAPE_AS_ENTRY(more, field, items, passed, ...) {.name = #field, __VA_ARGS__},
#define SHAPE_AS_LOCAL(more, field, ...) SHAPE_LOCAL(int64_t, field, self->field.value)
#define SHAPE_AS_COUNT(more, field, items, ...) SHAPE_ANSWER(items)
#define SHAPE_AS_CONTEXT(more, field, items, passed, ...) SHAPE_ANSWER(passed)

#define SHAPE_LOCAL(type, name, value) __attribute__((unused)) type const name = (value);
#define SHAPE_ANSWER(expression)                                                                   \
    if (wanted_field == next_field++) {                                                            \
        return (expression);                                                                       \
    }

/* A function that gives the names their values, and evaluates the expression of one field. */
#define SHAPE_EVALUATOR(Name, function, answer, ...)                                               \
    static int64_t function(const shape_scope *scope, size_t wanted_field) {                       \
        SHAPE_LOCAL(walk *, w, scope->w)                                                           \
        SHAPE_LOCAL(const font_counts *, font, &w->facts->counts)                                  \
        SHAPE_LOCAL(const struct Name *, self, (const struct Name *)scope->values)                 \
        SHAPE_LOCAL(int64_t, context, scope->context)                                              \
        SHAPE_LOCAL(int64_t, size, scope->size)                                                    \
        SHAPE_LOCAL(int64_t, rest, scope->rest)                                                    \
        SHAPE_EACH(SHAPE_AS_LOCAL, __VA_ARGS__)                                                    \
        size_t next_field = 0;                                                                     \
        SHAPE_EACH(answer, __VA_ARGS__)                                                            \
        return 0;                                                                                  \
    }

#define SHAPE_PARTS(Name, ...)                                                                     \
    typedef struct Name {                                                                          \
        SHAPE_EACH(SHAPE_AS_MEMBER, __VA_ARGS__)                                                   \
    } Name;                                                                                        \
    static const shape_field Name##_fields[] = {SHAPE_EACH(SHAPE_AS_ENTRY, __VA_ARGS__)};          \
    SHAPE_EVALUATOR(Name, Name##_count, SHAPE_AS_COUNT, __VA_ARGS__)                               \
    SHAPE_EVALUATOR(Name, Name##_context, SHAPE_AS_CONTEXT, __VA_ARGS__)

#define SHAPE_CONSTANT(Name, checker)                                                              \
    const shape Name##_shape = {.name = #Name,                                                     \
                                .fields = Name##_fields,                                           \
                                .field_count = COUNT_OF(Name##_fields),                            \
                                .count_of = Name##_count,                                          \
                                .context_of = Name##_context,                                      \
                                .check = (checker)}

#define SHAPE_FORMATS(Name, width, ...)                                                            \
    static const shape_format Name##_formats[] = {__VA_ARGS__};                                    \
    const shape Name##_shape = {.name = #Name,                                                     \
                                .formats = Name##_formats,                                         \
                                .format_count = COUNT_OF(Name##_formats),                          \
                                .format_width = (width)}

#endif
