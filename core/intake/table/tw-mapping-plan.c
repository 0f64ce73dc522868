#include "intake/table/tw-mapping-plan.h"

#include "fact/tw-common-sheets.h"
#include "intake/table/tw-mapping-private.h"
#include "intake/table/tw-units.h"
#include "intake/tw-clues.h"
#include "intake/tw-mappings.h"

#include <string.h>

/* Mappings that name each other would go round for ever. */
#define MOST_READINGS 100

GPtrArray *
tw_mapping_names (TwIncomingFile *incoming)
{
  const GPtrArray *held = tw_incoming_held (incoming, &tw_mappings_sheet);
  GPtrArray *names = tw_mappings_in_use (held);

  TW_FOR_EACH (const TwMappingRule, rule, held)
    for (guint i = names->len; tw_rule_is (rule, TW_RULE_ONLY) && i-- > 0;)
      if (g_str_equal (names->pdata[i], rule->mapping))
        g_ptr_array_remove_index (names, i);
  return names;
}

const char *
tw_mapping_name (const TwMapping *mapping)
{
  return mapping->name;
}

gboolean
tw_mapping_is_proposed (const TwMapping *mapping)
{
  return tw_rules_find (mapping->rules, TW_RULE_ONLY) != NULL;
}

gboolean
tw_mapping_adds_rows (const TwMapping *mapping)
{
  return tw_rules_find (mapping->rules, TW_RULE_SUM) != NULL;
}

const TwMappingStep *
tw_mapping_step (const TwMapping *mapping, TwAction action)
{
  TW_FOR_EACH (const TwMappingStep, step, mapping->steps)
    if (step->action == action)
      return step;
  return NULL;
}

static guint
column_index (const TwSheet *sheet, const char *name)
{
  const TwColumn *column = name != NULL ? tw_sheet_column (sheet, name) : NULL;

  return column != NULL ? (guint)(column - sheet->columns) : TW_NO_FIELD;
}

TwField
tw_mapped_field (const TwMapping *mapping, const TwRecord *mapped, const char *name)
{
  return tw_record_field (mapped, mapping->n_headings + column_index (mapping->sheet, name));
}

static void
add_step (TwPlan *plan, TwMappingStep step)
{
  TwMapping *mapping = plan->mapping;
  TwMappingStep *kept = tw_arena_new0 (plan->arena, TwMappingStep, 1);
  gboolean only_signs = step.action >= TW_ACTION_POSITIVE && step.action <= TW_ACTION_REVERSED;

  *kept = step;
  g_ptr_array_add (mapping->steps, kept);
  if (step.from != TW_NO_FIELD && step.action != TW_ACTION_KEEP)
    tw_plan_use (plan, step.from);
  if (step.to == TW_NO_FIELD || only_signs || tw_plan_binds (plan, &plan->sheet->columns[step.to]))
    return;

  tw_plan_bind (plan, &plan->sheet->columns[step.to], mapping->n_headings + step.to);
  g_array_index (plan->bindings, TwBinding, plan->bindings->len - 1).heading =
      step.action < TW_ACTION_MEANS ? step.from : TW_NO_FIELD;
}

static void
add_constant (TwPlan *plan, const char *column, const char *value)
{
  add_step (plan, (TwMappingStep){ TW_ACTION_COPY, TW_NO_FIELD, column_index (plan->sheet, column), "",
                                   tw_field_from_text (value) });
}

/* FALSE if the table lacks the rule's heading. */
static gboolean
follow_rule (TwPlan *plan, const TwMappingRule *rule, const TwHeadings *headings)
{
  const char *const *actions = tw_sheet_column (&tw_mappings_sheet, "rule")->choices;
  TwMapping *mapping = plan->mapping;
  TwMappingStep step = {
    .from = rule->heading != NULL ? tw_headings_find (headings, rule->heading) : TW_NO_FIELD,
    .to = column_index (plan->sheet, rule->column),
    .text = rule->text != NULL ? rule->text : "",
    .value = tw_field_from_text (rule->value),
  };

  while (step.action < TW_N_ACTIONS && !tw_rule_is (rule, actions[step.action]))
    step.action++;
  if (step.action == TW_N_ACTIONS)
    return TRUE;
  if ((rule->heading != NULL && step.from == TW_NO_FIELD)
      || (step.to == TW_NO_FIELD && step.action != TW_ACTION_KEEP))
    return FALSE;

  if (step.action == TW_ACTION_EACH && !g_str_equal (step.text, mapping->labels->pdata[mapping->label]))
    {
      tw_plan_use (plan, step.from);
      return TRUE;
    }
  if (step.action == TW_ACTION_EACH)
    add_constant (plan, rule->value, rule->text);
  add_step (plan, step);
  return TRUE;
}

/* Columns that the rules do not mention are found by their own names, and then copied like the rest. */
static void
add_unmapped_columns (TwPlan *plan, const TwHeadings *headings)
{
  guint n_mapped = plan->bindings->len;

  tw_plan_bind_by_name (plan, headings);
  for (guint i = n_mapped; i < plan->bindings->len; i++)
    {
      TwBinding *binding = &g_array_index (plan->bindings, TwBinding, i);
      guint to = (guint)(binding->column - plan->sheet->columns);

      add_step (plan, (TwMappingStep){ TW_ACTION_COPY, binding->index, to, "" });
      binding->index = headings->n_items + to;
    }
}

static void
give_units (TwPlan *plan, const TwHeadings *headings)
{
  TW_FOR_EACH (const TwMappingRule, rule, plan->mapping->rules)
    for (guint i = 0; tw_rule_is (rule, TW_RULE_UNIT) && i < plan->bindings->len; i++)
      {
        TwBinding *binding = &g_array_index (plan->bindings, TwBinding, i);

        if (g_str_equal (binding->column->name, rule->column)
            && (rule->text == NULL || tw_headings_find (headings, rule->text) == binding->heading))
          binding->unit = rule->value;
      }
}

/* They fill one column, which is read in one unit. */
static void
check_pair (TwPlan *plan, const TwHeadings *headings)
{
  const TwMappingStep *pair[] = { tw_mapping_step (plan->mapping, TW_ACTION_PAID_IN),
                                  tw_mapping_step (plan->mapping, TW_ACTION_PAID_OUT) };
  const char *units[2];

  if (pair[0] == NULL || pair[1] == NULL)
    return;
  for (guint i = 0; i < 2; i++)
    {
      TwField heading = tw_field_from_text (headings->items[pair[i]->from].text);

      units[i] = tw_names_foreign_currency (heading) ? "" : tw_money_unit_named (heading);
    }
  if (!g_str_equal (units[0] != NULL ? units[0] : "£", units[1] != NULL ? units[1] : "£"))
    plan->fault = _ ("money paid in and money paid out are in different units\nGive both in pounds.");
}

static void
start_mapping (TwPlan *plan, const char *name, const TwHeadings *headings)
{
  TwArena *arena = plan->arena;

  plan->mapping = tw_arena_new0 (arena, TwMapping, 1);
  *plan->mapping = (TwMapping){ name,
                                plan->sheet,
                                tw_arena_array (arena),
                                tw_arena_array (arena),
                                headings->n_items,
                                tw_arena_array (arena) };
}

static gboolean
lacks (const TwPlan *plan, const char *name)
{
  return g_ptr_array_find_with_equal_func (plan->missing, name, g_str_equal, NULL);
}

/* Some sheets take an MPID in place of the party. */
static gboolean
lacks_party (const TwPlan *plan)
{
  const TwColumn *party = tw_sheet_party_column (plan->sheet);
  const TwColumn *mpid = tw_sheet_column (plan->sheet, "mpid");

  return party != NULL && plan->sheet != &tw_parties_sheet && !tw_plan_binds (plan, party)
         && ((party->flags & TW_COLUMN_OPTIONAL) == 0 || (mpid != NULL && !tw_plan_binds (plan, mpid)));
}

static void
supply (TwPlan *plan, const char *column, const char *value)
{
  guint index;

  add_constant (plan, column, value);
  if (g_ptr_array_find_with_equal_func (plan->missing, column, g_str_equal, &index))
    g_ptr_array_remove_index (plan->missing, index);
}

static void
supply_party (TwIncomingFile *incoming, TwPlan *plan)
{
  const char *supplier = tw_incoming_supplier (incoming);

  if (!lacks_party (plan))
    return;
  plan->wants_supplier = TRUE;
  if (supplier != NULL)
    supply (plan, "party", supplier);
  else if (!lacks (plan, "party"))
    g_ptr_array_add (plan->missing, (gpointer) "party");
}

static int
compare_steps (gconstpointer a, gconstpointer b)
{
  const TwMappingStep *first = *(const TwMappingStep *const *)a;
  const TwMappingStep *second = *(const TwMappingStep *const *)b;

  if (first->action != second->action)
    return first->action < second->action ? -1 : 1;
  return (first->from > second->from) - (first->from < second->from);
}

static int
compare_labels (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *)a, *(const char *const *)b);
}

static TwPlan *
start_plan (TwIncomingFile *incoming, const char *name, const TwHeadings *headings)
{
  g_autoptr (GPtrArray) rules = tw_mapping_rules (tw_incoming_held (incoming, &tw_mappings_sheet), name);
  const TwMappingRule *first = rules->len > 0 ? rules->pdata[0] : NULL;
  const TwSheet *sheet =
      first != NULL ? tw_catalogue_sheet (tw_incoming_catalogue (incoming), first->sheet) : NULL;
  TwPlan *plan;

  if (sheet == NULL)
    return NULL;
  plan = tw_plan_new (sheet, headings);
  start_mapping (plan, first->mapping, headings);
  TW_FOR_EACH (const TwMappingRule, rule, rules)
    {
      if (!g_str_equal (rule->sheet, sheet->name))
        {
          plan->fault =
              tw_arena_printf (plan->arena, _ ("the mapping \"%s\" is for more than one sheet"), name);
          continue;
        }
      g_ptr_array_add (plan->mapping->rules, (gpointer)rule);
      if (tw_rule_is (rule, TW_RULE_EACH)
          && !g_ptr_array_find_with_equal_func (plan->mapping->labels, rule->text, g_str_equal, NULL))
        g_ptr_array_add (plan->mapping->labels, (gpointer)rule->text);
    }
  g_ptr_array_sort (plan->mapping->labels, compare_labels);
  return plan;
}

static TwPlan *
plan_for_label (TwIncomingFile *incoming, const char *name, const TwHeadings *headings, guint label)
{
  g_autoptr (TwPlan) plan = start_plan (incoming, name, headings);

  if (plan == NULL)
    return NULL;
  plan->mapping->label = label;
  TW_FOR_EACH (const TwMappingRule, rule, plan->mapping->rules)
    if (!follow_rule (plan, rule, headings))
      return NULL;

  for (guint i = 0; tw_mapping_is_proposed (plan->mapping) && i < headings->n_items; i++)
    tw_plan_use (plan, i);
  add_unmapped_columns (plan, headings);
  supply_party (incoming, plan);
  give_units (plan, headings);
  g_ptr_array_sort (plan->mapping->steps, compare_steps);
  check_pair (plan, headings);
  TW_FOR_EACH (const TwMappingStep, step, plan->mapping->steps)
    if (step->from != TW_NO_FIELD)
      tw_plan_use (plan, step->from);

  /* One that lacks only its supplier is kept, so that the user is asked for that. */
  return plan->missing->len == (plan->wants_supplier && lacks (plan, "party") ? 1 : 0)
             ? g_steal_pointer (&plan)
             : NULL;
}

TwPlan *
tw_plan_for_mapping (TwIncomingFile *incoming, const char *name, const TwHeadings *headings)
{
  return plan_for_label (incoming, name, headings, 0);
}

TwPlan *
tw_plan_for_next_label (TwIncomingFile *incoming, const TwPlan *plan, const TwHeadings *headings)
{
  const TwMapping *mapping = plan->mapping;
  const TwMappingRule *also = mapping != NULL ? tw_rules_find (mapping->rules, TW_RULE_ALSO) : NULL;
  TwPlan *next;

  if (mapping == NULL)
    return NULL;
  if (mapping->label + 1 < mapping->labels->len)
    next = plan_for_label (incoming, mapping->name, headings, mapping->label + 1);
  else
    next = also != NULL && mapping->n_before < MOST_READINGS
               ? plan_for_label (incoming, also->value, headings, 0)
               : NULL;
  if (next != NULL)
    next->mapping->n_before = mapping->n_before + 1;
  return next;
}

static gboolean
uses_every_heading (const TwPlan *plan, const TwHeadings *headings)
{
  for (guint i = 0; i < headings->n_items; i++)
    if (!plan->is_used[i] && *headings->items[i].text != '\0')
      return FALSE;
  return TRUE;
}

/* A heading that is not understood may be the very one that is missing. And a list of payments with no
 * scheme is a bank's export, of which only some rows are wanted. */
void
tw_plan_fill_in (TwIncomingFile *incoming, TwPlan *plan, const TwHeadings *headings)
{
  const char *scheme = tw_incoming_options (incoming)->scheme;
  const TwColumn *column = tw_sheet_column (plan->sheet, "scheme");
  gboolean takes_scheme =
      scheme != NULL && column != NULL && !tw_plan_binds (plan, column) && plan->sheet != &tw_payments_sheet;

  if (plan->mapping != NULL || (!lacks_party (plan) && !takes_scheme))
    return;
  if (!uses_every_heading (plan, headings)
      || plan->missing->len > (guint)((takes_scheme && lacks (plan, "scheme")) + lacks (plan, "party"))
      || (tw_incoming_options (incoming)->guess
          && tw_sheet_can_be_proposed (tw_incoming_catalogue (incoming), plan->sheet)))
    {
      if (lacks_party (plan) && !lacks (plan, "party"))
        g_ptr_array_add (plan->missing, (gpointer) "party");
      return;
    }

  start_mapping (plan, NULL, headings);
  supply_party (incoming, plan);
  if (takes_scheme)
    supply (plan, "scheme", scheme);
}
